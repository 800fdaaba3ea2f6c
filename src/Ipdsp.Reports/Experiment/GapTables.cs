using Ipdsp.Experiments;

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
        return
        [
            .. results.Gaps
                .GroupBy(cell => cell.Method)
                .Select(method => Of(results.Titled($"Gaps of {method.Key}"), caption, results.Grouping, method)),
        ];
    }

    /// <summary>The tint is full at 25%, and grows with the root of the gap so that 1% shows too.</summary>
    public static Cell Gap(double? percent, int withoutPlan, string mark = "") =>
        new(Print.TwoDecimals(percent) + mark, withoutPlan, -Math.Min(1, Math.Sqrt((percent ?? 0) / 25)));

    private static bool LacksSomeBounds(GapCell cell) => cell is { GapToBound: not null, InstancesWithoutBound: > 0 };

    private static TextTable Of(string title, string caption, Grouping grouping, IEnumerable<GapCell> cells)
    {
        var rows = cells.GroupBy(cell => (cell.Customers, cell.Group)).Select(row => row.ToArray()).ToList();
        var anyInfeasible = rows.Exists(row => row[0].InstancesInfeasible > 0);
        return new TextTable(
            title,
            caption,
            [
                new("Customers"), .. grouping.Columns(), new("All", "Instances"), new("Proven", "Instances"),
                .. anyInfeasible ? [new Column("Infeasible", "Instances")] : Array.Empty<Column>(),
                .. rows[0].Select(cell => new Column(Print.Seconds(cell.TimeLimit), "Gap to bound (%)")),
                .. rows[0].Select(cell => new Column(Print.Seconds(cell.TimeLimit), "Gap to best plan (%)")),
            ],
            rows.ConvertAll(IReadOnlyList<Cell> (row) =>
            [
                Print.Number(row[0].Customers),
                .. grouping.Cells(row[0].Group),
                Print.Number(row[0].Instances),
                Print.Number(row[0].InstancesProven),
                .. anyInfeasible ? [Print.Number(row[0].InstancesInfeasible)] : Array.Empty<string>(),
                .. row.Select(cell => Gap(cell.GapToBound, cell.RunsWithoutPlan, LacksSomeBounds(cell) ? "*" : "")),
                .. row.Select(cell => Gap(cell.GapToBest, cell.RunsWithoutPlan)),
            ]))
        { Key = ["gaps", rows[0][0].Method], KeyColumns = grouping.Factors.Count + 1 };
    }
}
