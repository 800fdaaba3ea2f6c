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
        [.. MethodSet.Of(results.Plan).Select(set => Of(results, set))];

    private static TextTable Of(ExperimentResults results, MethodSet set)
    {
        var scores = set.Instances.Select(instance =>
            set.Methods.Select(method => results.Scores.GetValueOrDefault((instance.Name, method.Label))).ToArray()).ToList();

        // One number of decimals down a column, so that the digits line up.
        (bool Best, bool Mean)[] areWhole = [.. set.Methods.Select((_, method) => (
            scores.TrueForAll(row => double.IsInteger(row[method]?.Best ?? 0)),
            scores.TrueForAll(row => double.IsInteger(row[method]?.Mean ?? 0))))];
        var rows = set.Instances.Zip(scores, Cell[] (instance, row) => [instance.Name, .. Cells(row, areWhole)]).ToList();
        var planned = scores.FindAll(row => Array.TrueForAll(row, score => score?.Mean is not null));
        Score?[] totals = [.. set.Methods.Select((_, method) => Total(planned.ConvertAll(row => row[method]!)))];
        var lowest = Enumerable.Range(1, Headings.Length * totals.Length).Select(column =>
            new Cell((column - 1) % Headings.Length < 2 ? Print.Number(rows.Count(row => row[column].IsBest)) : ""));
        var columns = set.Methods.SelectMany(_ => Headings, (method, heading) => new Column(heading, method.Label));
        return new(
            results.Titled($"Results by instance{ResultText.ModelName(set.Model)}"),
            Caption,
            [new("Instance", IsText: true), .. columns],
            [.. rows, [$"Total of {Print.Number(planned.Count)}", .. Cells(totals, areWhole)], ["Lowest", .. lowest]])
        { Key = set.Model is null ? ["instances"] : ["instances", set.Model], Totals = 2, ComparesGroups = true };
    }

    private static Score? Total(List<Score> scores) => scores.Count == 0 ? null : new(
        scores.Sum(score => score.Runs), scores.Sum(score => score.WithoutPlan), scores.Sum(score => score.Best),
        scores.Sum(score => score.Mean), scores.Average(score => score.Gap), scores.Sum(score => score.Seconds));

    private static IEnumerable<Cell> Cells(Score?[] row, (bool Best, bool Mean)[] areWhole)
    {
        var planned = row.OfType<Score>().Where(score => score.Mean is not null).ToList();
        var (best, fewestLeftOut) = (planned.Min(score => score.Best), planned.Min(score => (double?)score.ShareWithoutPlan));
        var mean = planned.Where(score => score.ShareWithoutPlan == fewestLeftOut).Min(score => score.Mean);
        return row.SelectMany(IEnumerable<Cell> (score, method) =>
        [
            new(Cost(score?.Best, areWhole[method].Best), IsBest: IsAsLow(score?.Best, best)),
            new(Cost(score?.Mean, areWhole[method].Mean), score?.WithoutPlan ?? 0,
                IsBest: score?.ShareWithoutPlan == fewestLeftOut && IsAsLow(score?.Mean, mean)),
            Cell.Gap(score?.Gap),
            Print.TwoDecimals(score?.Seconds),
        ]);
    }

    private static bool IsAsLow(double? cost, double? lowest) => cost is { } own && Tolerance.Fits(own, lowest ?? own);

    private static string Cost(double? cost, bool isWhole) => isWhole ? Print.Number(cost) : Print.TwoDecimals(cost);
}
