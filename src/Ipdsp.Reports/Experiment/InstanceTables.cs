using Ipdsp.Experiments;

namespace Ipdsp.Reports;

/// <summary>The table that papers print: a row for each instance, the methods side by side, and totals.</summary>
internal static class InstanceTables
{
    private const string Caption =
        "Each method at its longest limit: the best and the mean cost of its runs, the gap of that mean to the least known cost, "
        + "and the mean time of a run. The lowest are in bold. In brackets: runs left out for having no plan. Total is over the "
        + "instances on which every method has a plan, and gives the mean of the gaps. Lowest counts the bold entries.";

    private static readonly string[] Headings = ["Best", "Mean", "Gap (%)", "Time (s)"];

    public static IReadOnlyList<TextTable> Of(ExperimentResults results) =>
        [.. Lineup.Of(results.Plan).Select(lineup => Of(results, lineup))];

    /// <summary>What follows a title where an experiment has a table for each model.</summary>
    public static string ModelName(string? model) =>
        model switch { null => "", "days" => ", working days", _ => ", the paper's model" };

    private static TextTable Of(ExperimentResults results, Lineup lineup)
    {
        var scores = lineup.Instances.Select(instance =>
            lineup.Methods.Select(method => results.Scores.GetValueOrDefault((instance.Name, method.Label))).ToArray()).ToList();
        Format[] formats = [.. lineup.Methods.Select((_, method) => FormatOf(scores.ConvertAll(row => row[method])))];
        var rows = lineup.Instances.Zip(scores, Cell[] (instance, row) => [instance.Name, .. Cells(row, formats)]).ToList();
        var planned = scores.FindAll(row => Array.TrueForAll(row, score => score?.Mean is not null));
        Score?[] totals = [.. lineup.Methods.Select((_, method) => Total(planned.ConvertAll(row => row[method]!)))];
        var lowest = Enumerable.Range(1, Headings.Length * totals.Length).Select(column =>
            new Cell((column - 1) % Headings.Length < 2 ? Print.Number(rows.Count(row => row[column].IsBest)) : ""));
        return new(
            results.Titled($"Results by instance{ModelName(lineup.Model)}"),
            Caption,
            [new("Instance", IsText: true), .. Column.Under(lineup.Methods.Select(method => method.Label), Headings)],
            [.. rows, [$"Total of {Print.Number(planned.Count)}", .. Cells(totals, formats)], ["Lowest", .. lowest]])
        { Key = lineup.Model is null ? ["instances"] : ["instances", lineup.Model], Totals = 2, ComparesGroups = true };
    }

    // One number of decimals down a column, so that the digits line up.
    private static Format FormatOf(List<Score?> scores)
    {
        Func<double?, string> Decimals(Func<Score, double?> cost) =>
            scores.TrueForAll(score => score is null || double.IsInteger(cost(score) ?? 0)) ? Print.Number : Print.TwoDecimals;
        return new(Decimals(score => score.Best), Decimals(score => score.Mean));
    }

    private static Score? Total(List<Score> scores) => scores.Count == 0 ? null : new(
        scores.Sum(score => score.Runs), scores.Sum(score => score.WithoutPlan), scores.Sum(score => score.Best),
        scores.Sum(score => score.Mean), scores.Average(score => score.Gap), scores.Sum(score => score.Seconds));

    private static IEnumerable<Cell> Cells(Score?[] row, Format[] formats)
    {
        var planned = row.OfType<Score>().Where(score => score.Mean is not null).ToList();
        var (best, fewestLeftOut) = (planned.Min(score => score.Best), planned.Min(score => (double?)score.ShareWithoutPlan));
        var mean = planned.Where(score => score.ShareWithoutPlan == fewestLeftOut).Min(score => score.Mean);
        return row.SelectMany(IEnumerable<Cell> (score, method) =>
        [
            new(formats[method].Best(score?.Best)) { IsBest = IsAsLow(score?.Best, best) },
            new(formats[method].Mean(score?.Mean), score?.WithoutPlan ?? 0)
            {
                IsBest = score?.ShareWithoutPlan == fewestLeftOut && IsAsLow(score?.Mean, mean),
            },
            GapTables.Gap(score?.Gap, withoutPlan: 0),
            Print.TwoDecimals(score?.Seconds),
        ]);
    }

    private static bool IsAsLow(double? cost, double? lowest) => cost is { } own && Tolerance.Fits(own, lowest ?? own);

    private sealed record Format(Func<double?, string> Best, Func<double?, string> Mean);
}
