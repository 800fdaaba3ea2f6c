namespace Ipdsp.Reports;

/// <summary>The paper's Tables 5 and 7: a row for each group and time limit, and the methods side by side.</summary>
internal static class StatusTables
{
    private const int MethodsInATable = 3; // More would not fit across a page.

    private const string Caption =
        "Runs by how they stood at the time limit. Feasible is a plan with no proof; Optimal is a proven one.";

    public static IReadOnlyList<TextTable> Of(ExperimentResults results)
    {
        var cells = results.Statuses.ToLookup(cell => (cell.Size, cell.Method));
        var sideBySide = results.Plan.Methods
            .GroupBy(method => (method.OnDays, string.Join(' ', method.TimeLimits)), method => method.Label)
            .SelectMany(alike => alike.Chunk(alike.Count() == 4 || results.Grouping.Factors.Count > 1 ? 2 : MethodsInATable))
            .ToList();
        return
        [
            .. results.Statuses.Select(cell => cell.Size).Distinct().SelectMany(size => sideBySide
                .Where(methods => cells.Contains((size, methods[0])))
                .Select(methods => Of(results, size, [.. methods.Select(method => cells[(size, method)].ToArray())]))),
        ];
    }

    public static string Heading(RunStatus status) => status == RunStatus.NoSolution ? "No plan" : status.ToString();

    /// <summary>The paper's three, and the others where there is a run to count.</summary>
    public static IEnumerable<RunStatus> Shown(Func<RunStatus, bool> occurs) =>
        RunSet.Statuses.Where((status, index) => index < 3 || occurs(status));

    // Methods with the same limits have the same cells in the same order, so rows can be joined by position.
    private static TextTable Of(ExperimentResults results, SizeClass size, RunSet[][] methods) => methods[0]
        .Select((_, row) => Array.ConvertAll(methods, cells => cells[row])).ToTable()
        .Groups(results.Grouping)
        .Number($"Limit ({results.LimitUnit()})", row => row[0].TimeLimit).AsKeys()
        .Each(methods.Index(), (table, method) => table
            .Each(Shown(status => method.Item.Any(cell => cell[status] > 0)), (_, status) => table
                .Add(Heading(status), row => Count(row[method.Index], status), method.Item[0].Method)))
        .Build(results.Titled($"Status, {size} customers"), Caption, "status", Figure.Of(size.Most), methods[0][0].Method);

    private static Cell Count(RunSet cell, RunStatus status)
    {
        var sign = status switch { RunStatus.Optimal => 1, RunStatus.NoSolution or RunStatus.Failed => -1, _ => 0 };
        return new Cell(Print.Number(cell[status]), Heat: sign * (double)cell[status] / cell.Runs);
    }
}
