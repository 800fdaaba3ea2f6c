using static Ipdsp.Reports.LatexText;

namespace Ipdsp.Reports;

/// <summary>Tables to <c>\input</c> into a LaTeX document of one column or two that loads booktabs and longtable.</summary>
internal static class LatexTables
{
    // An A4 page has 49 lines of the footnote size at 12 points. A caption is set a fifth larger, in one column or across the
    // page.
    private const int LinesOnAPage = 47;
    private const double CaptionScale = 1.2;
    private const double NarrowCaption = 18;
    private const double WideCaption = 32;

    // LaTeX gives up when too many floats wait for a place.
    private const int MostFloatsWaiting = 16;

    private static readonly string Style = Invariant($@"\footnotesize\setlength{{\tabcolsep}}{{{LatexPart.Padding}em}}");

    /// <param name="experiment">Is part of each label, so that a paper can hold the tables of several.</param>
    public static void Write(string experiment, IEnumerable<string> warnings, IEnumerable<TextTable> tables, TextWriter output)
    {
        output.WriteLine(@"% Needs \usepackage{booktabs,longtable}.");
        foreach (var warning in warnings)
        {
            output.WriteLine($@"{{\raggedright\noindent\textbf{{{Breakable(warning)}}}\par}}");
        }

        var waiting = 0;
        foreach (var table in tables)
        {
            var parts = LatexPart.Of(table);
            var label = string.Join(':', table.Key.Prepend(experiment).Select(Label));
            var caption = $@"\caption[{{{Escape(Print.Shortened(table.Title, 60))}}}]"
                + $@"{{\protect\raggedright {Breakable($"{table.Title}. {table.Caption}")}}}\label{{tab:{label}}}";
            var captionLines =
                LinesOf($"Table 100: {table.Title}. {table.Caption}", AreNarrow(parts) ? NarrowCaption : WideCaption);
            var floats = parts.Sum(part => part.Lines) + (CaptionScale * captionLines) <= LinesOnAPage;

            // A float that lands on a page of a long table would also push that over the page's foot.
            if (waiting >= (floats ? MostFloatsWaiting : 1))
            {
                output.WriteLine("\n\\clearpage");
                waiting = 0;
            }

            waiting += floats ? 1 : 0;
            output.WriteLine($"\n{string.Join('\n', floats ? Floating(parts, caption) : OverSeveralPages(parts, caption))}");
        }
    }

    private static IEnumerable<string> Floating(List<LatexPart> parts, string caption) =>
    [
        $@"\begin{{{Float(parts)}}}[htbp]", $@"\centering{Style}", caption,
        .. parts.SelectMany(IEnumerable<string> (part) =>
            [$@"\par\medskip\begin{{tabular}}{{{part.Alignment}}}", .. part.Head(), .. part.Body(), @"\end{tabular}"]),
        $@"\end{{{Float(parts)}}}",
    ];

    // The starred one spans both columns, where there are two.
    private static string Float(List<LatexPart> parts) => AreNarrow(parts) ? "table" : "table*";

    private static bool AreNarrow(List<LatexPart> parts) => parts.TrueForAll(part => part.IsNarrow);

    // Each longtable takes a number, which all the parts after the first give back. It cannot be set in two columns, so
    // such a document has one for as long as it lasts.
    private static IEnumerable<string> OverSeveralPages(List<LatexPart> parts, string caption) =>
    [
        @"\csname if@twocolumn\endcsname\onecolumn\let\ipdspcolumns\twocolumn\else\let\ipdspcolumns\relax\fi",
        $@"\begingroup{Style}",
        .. parts.SelectMany(IEnumerable<string> (part, index) =>
        [
            (index == 0 ? "" : @"\addtocounter{table}{-1}") + $@"\begin{{longtable}}{{{part.Alignment}}}",
            index == 0 ? $@"{caption}\\" : @"\caption[]{Continued}\\", .. part.Head(setsWidths: true), @"\endfirsthead",
            .. part.Head(setsWidths: true), @"\endhead", .. part.Body(), @"\end{longtable}",
        ]),
        @"\endgroup\ipdspcolumns",
    ];
}
