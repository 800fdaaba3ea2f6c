namespace Ipdsp.Reports;

/// <summary>Tables in aligned columns, for a terminal.</summary>
public static class PlainTables
{
    private const string Gutter = "  ";
    private const int Widest = 102; // More would wrap in a terminal, and less cut the usual tables.

    /// <summary>A caption that several tables in a row share is printed once, under the last.</summary>
    public static void Write(IEnumerable<string> warnings, IReadOnlyList<TextTable> tables, TextWriter output)
    {
        foreach (var (index, table) in tables.Index())
        {
            output.WriteLine(table.Title);
            foreach (var (number, part) in Parts(table).Index())
            {
                output.Write(number == 0 ? "" : "\n");
                Write(part, output);
            }

            var repeats = index + 1 < tables.Count && tables[index + 1].Caption == table.Caption;
            output.WriteLine(repeats ? "" : $"{table.Caption.Replace(". ", ".\n", StringComparison.Ordinal)}\n");
        }

        foreach (var warning in warnings)
        {
            output.WriteLine(warning);
        }
    }

    // A line that wraps is unreadable. A table without groups is a list, which reads better whole.
    private static IEnumerable<TextTable> Parts(TextTable table) =>
        table.HasGroups ? table.Parts(part => Widths(part).Sum(width => width + Gutter.Length) <= Widest) : [table];

    private static int[] Widths(TextTable table)
    {
        int[] widths = [.. table.Letters()];
        foreach (var (name, first, span) in table.Groups)
        {
            widths[first] += Math.Max(0, (name?.Length ?? 0) - Width(widths, first, span));
        }

        return widths;
    }

    private static int Width(int[] widths, int first, int span) =>
        widths.Skip(first).Take(span).Sum() + ((span - 1) * Gutter.Length);

    private static void Write(TextTable table, TextWriter output)
    {
        var widths = Widths(table);
        if (table.HasGroups)
        {
            WriteLine(table.Groups.Select(group => Heading(group.Name, Width(widths, group.First, group.Span))));
        }

        WriteCells(table.Columns.Select(column => column.Name));
        WriteCells(widths.Select(width => new string('-', width)));
        foreach (var row in table.Rows)
        {
            WriteCells(row.Select(cell => cell.ToString()));
        }

        void WriteCells(IEnumerable<string> cells) => WriteLine(cells.Select(
            (text, index) => table.Columns[index].IsText ? text.PadRight(widths[index]) : text.PadLeft(widths[index])));

        void WriteLine(IEnumerable<string> parts) => output.WriteLine(string.Join(Gutter, parts).TrimEnd());
    }

    private static string Heading(string? name, int width) =>
        name is null ? new string(' ', width) : name.Length + 1 < width ? $"{name} ".PadRight(width, '-') : name.PadRight(width);
}
