using static System.FormattableString;

namespace Ipdsp.Reports;

/// <summary>Tables to <c>\input</c> into a LaTeX document that loads booktabs and longtable.</summary>
internal static class LatexTables
{
    private const int RowsOnAPage = 40;

    public static void Write(IEnumerable<string> warnings, IEnumerable<TextTable> tables, TextWriter output)
    {
        output.WriteLine(@"% Needs \usepackage{booktabs,longtable}.");
        foreach (var warning in warnings)
        {
            output.WriteLine($@"\noindent\textbf{{{Escape(warning)}}}\par");
        }

        foreach (var table in tables)
        {
            var lines = table.Rows.Count > RowsOnAPage ? OverSeveralPages(table) : Floating(table);
            output.WriteLine($"\n{string.Join('\n', lines)}");
        }
    }

    private static string[] Floating(TextTable table) =>
    [
        @"\begin{table}[htbp]", @"\centering\footnotesize\setlength{\tabcolsep}{4pt}", Caption(table),
        $@"\begin{{tabular}}{{{Alignment(table)}}}", .. Head(table), .. Body(table), @"\end{tabular}", @"\end{table}",
    ];

    private static string[] OverSeveralPages(TextTable table) =>
    [
        $@"\begin{{longtable}}{{{Alignment(table)}}}", Caption(table) + @"\\", .. Head(table), @"\endfirsthead",
        .. Head(table), @"\endhead", .. Body(table), @"\end{longtable}",
    ];

    private static string Alignment(TextTable table) => string.Concat(table.Columns.Select(column => column.IsText ? 'l' : 'r'));

    private static string Caption(TextTable table) => $@"\caption{{{Escape(table.Title)}. {Escape(table.Caption)}}}";

    private static IEnumerable<string> Head(TextTable table)
    {
        yield return @"\toprule";
        if (table.HasGroups)
        {
            yield return Row(
                table.Groups.Select(group => Invariant($@"\multicolumn{{{group.Span}}}{{c}}{{{Escape(group.Name ?? "")}}}")));
            yield return string.Concat(table.Groups
                .Where(group => group.Name is not null)
                .Select(group => Invariant($@"\cmidrule(lr){{{group.First + 1}-{group.First + group.Span}}}")));
        }

        yield return Row(table.Columns.Select(column => Escape(column.Name)));
        yield return @"\midrule";
    }

    private static IEnumerable<string> Body(TextTable table) => table.Rows
        .Select(row => Row(row.Select(cell => Escape(cell.ToString()))))
        .Select((line, index) => table.StartsBlock(index) ? $"\\addlinespace\n{line}" : line)
        .Append(@"\bottomrule");

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";

    private static string Escape(string text) => string.Concat(text.Select(character => character switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{character}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '–' => "--",

        // At the start of a row these would be read as arguments of the line break before it.
        '[' or ']' or '*' => $"{{{character}}}",
        _ => char.IsControl(character) ? " " : character.ToString(),
    }));
}
