using System.Text.RegularExpressions;

namespace Ipdsp.Reports;

/// <summary>Tables in GitHub's Markdown.</summary>
internal static partial class MarkdownTables
{
    public static void Write(IEnumerable<string> warnings, IEnumerable<TextTable> tables, TextWriter output)
    {
        foreach (var warning in warnings)
        {
            output.WriteLine($"**{Escape(warning)}**\n");
        }

        foreach (var table in tables)
        {
            output.WriteLine($"### {Escape(table.Title)}\n");
            WriteRow(
                table.Columns.Select(column => Escape(column.Group is null ? column.Name : $"{column.Group}: {column.Name}")));
            WriteRow(table.Columns.Select(column => column.IsText ? ":--" : "--:"));
            foreach (var row in table.Rows)
            {
                WriteRow(row.Select(cell => cell.IsBest ? $"**{Escape(cell.ToString())}**" : Escape(cell.ToString())));
            }

            output.WriteLine($"\n{Escape(table.Caption)}\n");
        }

        void WriteRow(IEnumerable<string> cells) => output.WriteLine($"| {string.Join(" | ", cells)} |");
    }

    private static string Escape(string text) => Markup().Replace(text.ReplaceLineEndings(" "), match => match.Value switch
    {
        "&" => "&amp;",
        "<" => "&lt;",
        ">" => "&gt;",
        var mark => "\\" + mark,
    });

    [GeneratedRegex(@"[&<>\\`*_\[\]|#~$]|:(?=//)|(?<=www)\.")]
    private static partial Regex Markup();
}
