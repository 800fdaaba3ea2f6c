using System.Diagnostics;
using System.Text.RegularExpressions;
using Ipdsp.Experiments;
using static Ipdsp.Experiments.Tests.Sample;

namespace Ipdsp.Reports.Tests;

public sealed partial class LatexTests
{
    private static readonly string[] Labels =
    [
        "lbbd", "a_b", "a-b", "a b", "A method with a long name of many words, as people do give", new('W', 100),
        .. Examples.AwkwardNames[..4],
    ];

    [Theory]
    [InlineData(@"\textless{}script\textgreater{}alert(1)\textless{}/script\textgreater{} & ")]
    [InlineData(@"50\% \& \_x\_ & ")]
    [InlineData(@"a\textbar{}b\textbackslash{}c\textasciicircum{}\{2\}\textasciitilde{}\$\#{*}{[}x{]} & ")]
    public void Names_stay_text(string cell) =>
        Assert.Contains("\n" + cell, Layout().Replace(Wide(cost: 100), ""), StringComparison.Ordinal);

    [Fact]
    public void Each_table_has_a_label_of_its_own_that_does_not_depend_on_the_results()
    {
        static List<string> LabelsOf(string tables) => [.. Label().Matches(tables).Select(label => label.Groups[1].Value)];
        var tables = Wide(cost: 100);

        var labels = LabelsOf(tables);

        Assert.Equal(tables.Split(@"\caption[{").Length - 1, labels.Distinct().Count());
        Assert.Equal(labels, LabelsOf(Wide(cost: 5000)));
        Assert.Superset(
            new HashSet<string> { "tab:test:methods", "tab:test:gaps:lbbd", "tab:test:status:15:lbbd", "tab:test:compared:0.5" },
            labels.ToHashSet());
    }

    [SkippableTheory]
    [InlineData("10pt")]
    [InlineData("11pt")]
    [InlineData("12pt")]
    [InlineData("10pt,twocolumn")]
    [InlineData("12pt,twocolumn")]
    public async Task Every_table_fits_an_A4_column_or_page(string options)
    {
        var latex = Programs.Find("pdflatex");
        Skip.If(latex is null, "pdflatex is not on the PATH.");
        var folder = Directory.CreateTempSubdirectory("ipdsp-latex-");
        try
        {
            var document = $@"\documentclass[a4paper,{options}]{{article}}\usepackage{{booktabs,longtable}}\begin{{document}}"
                + Wide(cost: 1_234_567.89) + Examples.Files(Examples.Study())["tables.tex"] + TallHeadings() + @"\end{document}";
            await File.WriteAllTextAsync(Path.Combine(folder.FullName, "paper.tex"), document);
            using var process = Process.Start(new ProcessStartInfo(latex, ["-interaction=nonstopmode", "paper.tex"])
            {
                WorkingDirectory = folder.FullName,
                RedirectStandardOutput = true,
            })!;
            var log = await process.StandardOutput.ReadToEndAsync();
            await process.WaitForExitAsync();

            Assert.True(process.ExitCode == 0 && !log.Contains("Overfull") && !log.Contains("too large"), log);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    // Few rows, in parts that are stacked under one caption, each with a heading of many lines.
    private static string TallHeadings() => Examples.Files(Results(
        Plan([Instance("i")], [.. "ABCDEF".Select(letter => Method(new(letter, 100)))]),
        _ => Record(RunStatus.Feasible, 1)))["tables.tex"];

    // Every kind of table and of status, with ten methods and nine limits.
    private static string Wide(double cost)
    {
        var plan = Plan(
            [.. Enumerable.Range(1, 6).Select(n => Instance($"a-long-instance-name-{n}", 15, n) with { Listed = new(cost) })],
            [.. Labels.Select(label => Method(label, 7, 0.5, 1, 2, 5, 10, 30, 60, 300, 1800) with { Iterations = 1_000_000 })]);
        return Examples.Files(Results(plan, run => (RunStatus)(run.Seed % 6) switch
        {
            RunStatus.Optimal => Record(RunStatus.Optimal, cost, cost),
            RunStatus.Feasible => Record(RunStatus.Feasible, cost + run.Index, cost / 2, 1800) with { ClaimedBound = 1 },
            RunStatus.Cancelled => null,
            var status => Record(status),
        }))["tables.tex"];
    }

    [GeneratedRegex(@"\\label\{([^}]*)\}")]
    private static partial Regex Label();

    [GeneratedRegex(@"\\raggedright |\\allowbreak\{\}|\\penalty5000\{\}")]
    private static partial Regex Layout();
}
