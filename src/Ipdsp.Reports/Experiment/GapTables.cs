namespace Ipdsp.Reports;

/// <summary>
/// The paper's Tables 6 and 8, one for each method: a row for each size and group, and a column for each limit.
/// </summary>
internal static class GapTables
{
    private const string Caption =
        "Mean over the instances of |mean cost / reference - 1|, the reference being the best bound or the best plan found. "
        + "Proven counts the instances whose best plan is optimal, by a run's proof or by a cost listed as proven. "
        + "There the two gaps are the same.";

    public static IReadOnlyList<TextTable> Of(ExperimentResults results)
    {
        var caption = Caption
            + (results.Plan.Methods[0].PerCustomers is null ? "" : $" Limits are in {results.LimitUnit()}.")
            + (results.Gaps.Any(cell => cell.RunsWithoutPlan > 0) ? " In brackets: runs left out for having no plan." : "")
            + (results.Gaps.Any(LacksSomeBounds) ? " A star: the mean leaves out instances that have no bound." : "");
        return [.. results.Gaps.GroupBy(cell => cell.Method).Select(method => Of(results, caption, method))];
    }

    private static bool LacksSomeBounds(RunSet cell) => cell is { GapToBound: not null, InstancesWithoutBound: > 0 };

    private static Cell ToBound(RunSet cell) =>
        Cell.Gap(cell.GapToBound, cell.RunsWithoutPlan, Print.TwoDecimals(cell.GapToBound) + (LacksSomeBounds(cell) ? "*" : ""));

    private static Cell ToBest(RunSet cell) => Cell.Gap(cell.GapToBest, cell.RunsWithoutPlan);

    private static TextTable Of(ExperimentResults results, string caption, IGrouping<string, RunSet> method)
    {
        var rows = method.GroupBy(cell => (cell.Customers, cell.Group), (_, cells) => cells.ToArray()).ToList();
        var limits = rows[0].Select((cell, index) => (Name: Print.Seconds(cell.TimeLimit), Index: index));
        return rows.ToTable()
            .Number("Customers", row => row[0].Customers)
            .Groups(results.Grouping).AsKeys()
            .Number("All", row => row[0].Instances, "Instances")
            .Number("Proven", row => row[0].InstancesProven, "Instances")
            .If(rows.Exists(row => row[0].InstancesInfeasible > 0), table => table
                .Number("Infeasible", row => row[0].InstancesInfeasible, "Instances"))
            .Each(limits, (table, limit) => table.Add(limit.Name, row => ToBound(row[limit.Index]), "Gap to bound (%)"))
            .Each(limits, (table, limit) => table.Add(limit.Name, row => ToBest(row[limit.Index]), "Gap to best plan (%)"))
            .Build(results.Titled($"Gaps of {method.Key}"), caption, "gaps", method.Key);
    }
}
