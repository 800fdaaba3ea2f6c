using Ipdsp.Experiments;

namespace Ipdsp.Reports;

/// <summary>The paper's Tables 5 and 7: a row for each group and time limit, and the methods side by side.</summary>
internal static class StatusTables
{
    private const int MethodsInATable = 3;

    private const string Caption =
        "Runs by how they stood at the time limit. Feasible is a plan with no proof; Optimal is a proven one.";

    public static IReadOnlyList<TextTable> Of(ExperimentResults results)
    {
        var cells = results.Statuses.ToLookup(cell => (cell.Customers, cell.Method));
        var sideBySide = results.Plan.Methods
            .GroupBy(method => (method.OnDays, string.Join(' ', method.TimeLimits)), method => method.Label)
            .SelectMany(alike => alike.Chunk(alike.Count() == 4 || results.Grouping.Factors.Count > 1 ? 2 : MethodsInATable))
            .ToList();
        return
        [
            .. results.Statuses.Select(cell => cell.Customers).Distinct().SelectMany(size => sideBySide
                .Where(methods => cells.Contains((size, methods[0])))
                .Select(methods => Of(results, size, [.. methods.Select(method => cells[(size, method)].ToArray())]))),
        ];
    }

    public static string Heading(RunStatus status) => status switch
    {
        RunStatus.NoSolution => "No plan",
        _ => status.ToString(),
    };

    /// <summary>The paper's three, and the others where there is a run to count.</summary>
    public static RunStatus[] Shown(Func<RunStatus, bool> occurs) =>
    [
        RunStatus.NoSolution, RunStatus.Feasible, RunStatus.Optimal,
        .. new[] { RunStatus.Infeasible, RunStatus.Failed, RunStatus.Cancelled, RunStatus.Pending }.Where(occurs),
    ];

    // Methods with the same limits have the same cells in the same order, so rows can be joined by position.
    private static TextTable Of(ExperimentResults results, SizeClass size, StatusCell[][] methods)
    {
        var columns = methods
            .SelectMany(
                cells => Shown(status => cells.Any(cell => cell[status] > 0)).Select(status => (Cells: cells, Status: status)))
            .ToList();
        var keys = results.Grouping.Factors.Count + 1;
        return new TextTable(
            results.Titled($"Status, {size} customers"),
            Caption,
            [
                .. results.Grouping.Columns(),
                new($"Limit ({results.LimitUnit()})"),
                .. columns.Select(column => new Column(Heading(column.Status), column.Cells[0].Method)),
            ],
            [
                .. methods[0].Select(IReadOnlyList<Cell> (first, row) =>
                [
                    .. results.Grouping.Cells(first.Group), Print.Number(first.TimeLimit),
                    .. columns.Select(column => Count(column.Cells[row], column.Status)),
                ]),
            ])
        { Key = ["status", FormattableString.Invariant($"{size.Most}"), methods[0][0].Method], KeyColumns = keys };
    }

    private static Cell Count(StatusCell cell, RunStatus status)
    {
        var sign = status switch { RunStatus.Optimal => 1, RunStatus.NoSolution or RunStatus.Failed => -1, _ => 0 };
        return new Cell(Print.Number(cell[status]), Heat: sign * (double)cell[status] / cell.Runs);
    }
}
