using Ipdsp.Experiments;

namespace Ipdsp.Reports;

/// <summary>The methods against the listed best known costs: in all, and instance by instance.</summary>
internal static class BestKnownTables
{
    public static IReadOnlyList<TextTable> Of(ExperimentResults results) =>
        results.Plan.Instances.Any(instance => instance.Listed is not null) ? [ByInstance(results), ByMethod(results)] : [];

    private static bool Counts(RunRow row) => row is { IsFinished: true, Instance.Listed: not null };

    // As in the gap tables, each instance weighs the same.
    private static Cell MeanGap(IEnumerable<RunRow> rows) => Gap(
        rows.GroupBy(row => row.Instance.Name).Average(runs => runs.Average(row => row.GapToListed)),
        rows.Count(row => row.Cost is null));

    private static Cell Gap(double? percent, int withoutPlan = 0) =>
        GapTables.Gap(Math.Max(0, percent ?? 0), withoutPlan) with { Text = Print.ThreeDecimals(percent) };

    private static TextTable ByMethod(ExperimentResults results) => new(
        results.Titled("Best known costs, by method"),
        "Over the instances that have a best known cost. Reached counts the runs at or below it. The primal integral is the mean "
            + "gap over the whole limit, as a share of the run's own cost, and 100% while it has no plan.",
        [
            new("Method", IsText: true), new($"Limit ({results.LimitUnit()})"), new("Runs"), new("Reached"), new("Mean gap (%)"),
            new("Worst gap (%)"), new("Primal integral (%)"),
        ],
        [
            .. results.Rows.Where(Counts).GroupBy(row => (row.Method, row.StatedLimit)).Select(IReadOnlyList<Cell> (runs) =>
            [
                runs.Key.Method, Print.Number(runs.Key.StatedLimit), Print.Number(runs.Count()),
                Print.Number(runs.Count(row => row.Cost is { } cost && row.Instance.Listed!.IsReachedBy(cost))),
                MeanGap(runs), Gap(runs.Max(row => row.GapToListed)),
                Print.ThreeDecimals(runs.Average(row => results.Best[row.Instance.Name].PrimalIntegral(row))),
            ]),
        ])
    { Key = ["best-known-by-method"], KeyColumns = 2 };

    private static TextTable ByInstance(ExperimentResults results)
    {
        var (methods, rows) = (results.Plan.Methods, results.Outcomes.Where(Counts).ToList());
        var (byCell, byMethod) = (rows.ToLookup(row => (row.Instance.Name, row.Method)), rows.ToLookup(row => row.Method));
        return new(
            results.Titled("Best known costs, by instance"),
            "The mean gap of each method's runs at its longest limit; below zero is better than the best known. A star marks a "
                + "cost that is listed as proven. In brackets: runs left out for having no plan.",
            [
                new("Instance", IsText: true), new("Best known"), new("Best found"),
                .. methods.Select(method => new Column(method.Label, "Gap (%)")),
            ],
            [
                .. results.Plan.Instances.Where(instance => instance.Listed is not null).Select(IReadOnlyList<Cell> (instance) =>
                [
                    instance.Name, Print.Number(instance.Listed!.Cost) + (instance.Listed.IsProven ? "*" : ""),
                    Print.Number(results.Best[instance.Name].Cost),
                    .. methods.Select(method => MeanGap(byCell[(instance.Name, method.Label)])),
                ]),
                ["Mean", "", "", .. methods.Select(method => MeanGap(byMethod[method.Label]))],
            ])
        { Key = ["best-known-by-instance"], KeyColumns = 2, Totals = 1 };
    }
}
