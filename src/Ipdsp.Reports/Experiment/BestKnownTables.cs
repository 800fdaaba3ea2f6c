namespace Ipdsp.Reports;

/// <summary>The methods against the listed best known costs: in all, and instance by instance.</summary>
internal static class BestKnownTables
{
    public static IReadOnlyList<TextTable> Of(ExperimentResults results) =>
        results.Plan.Instances.Any(instance => instance.Listed is not null) ? [ByInstance(results), ByMethod(results)] : [];

    private static bool Counts(RunRow row) => row is { IsFinished: true, Instance.Listed: not null };

    private static Cell Gap(double? percent, int withoutPlan = 0) => Cell.Gap(percent, withoutPlan, Print.ThreeDecimals(percent));

    private static Cell MeanGap(RunSet runs) => Gap(runs.GapToListed, runs.RunsWithoutPlan);

    private static TextTable ByMethod(ExperimentResults results) => results
        .Sets(results.Rows.Where(Counts), row => row.StatedLimit).ToTable()
        .Text("Method", runs => runs.Method)
        .Number($"Limit ({results.LimitUnit()})", runs => runs.TimeLimit).AsKeys()
        .Number("Runs", runs => runs.Runs)
        .Number("Reached", runs => runs.Rows.Count(row => row.Cost is { } cost && row.Instance.Listed!.IsReachedBy(cost)))
        .Add("Mean gap (%)", MeanGap)
        .Add("Worst gap (%)", runs => Gap(runs.Rows.Max(row => row.GapToListed)))
        .Add("Primal integral (%)", runs => Print.ThreeDecimals(runs.PrimalIntegral))
        .Build(
            results.Titled("Best known costs, by method"),
            "Over the instances that have a best known cost. Reached counts the runs at or below it. The primal integral is the "
                + "mean gap over the whole limit, as a share of the run's own cost, and 100% while it has no plan.",
            "best-known-by-method");

    // The last row, which has no instance, is over them all.
    private static TextTable ByInstance(ExperimentResults results)
    {
        var rows = results.Outcomes.Where(Counts).ToList();
        var (byCell, byMethod) = (rows.ToLookup(row => (row.Instance.Name, row.Method)), rows.ToLookup(row => row.Method));
        var table = results.Plan.Instances.Where(instance => instance.Listed is not null).Append(null).ToTable()
            .Text("Instance", instance => instance?.Name ?? "Mean")
            .Add("Best known", each => each?.Listed is { } known ? Print.Number(known.Cost) + (known.IsProven ? "*" : "") : "")
            .AsKeys()
            .Add("Best found", instance => instance is null ? "" : Print.Number(results.Best[instance.Name].Cost))
            .Each(results.Plan.Methods.Select(method => method.Label), (columns, method) => columns.Add(method, each =>
                MeanGap(new(results, [.. each is null ? byMethod[method] : byCell[(each.Name, method)]])), "Gap (%)"))
            .Build(
                results.Titled("Best known costs, by instance"),
                "The mean gap of each method's runs at its longest limit; below zero is better than the best known. A star marks "
                    + "a cost that is listed as proven. In brackets: runs left out for having no plan.",
                "best-known-by-instance");
        return table with { Totals = 1 };
    }
}
