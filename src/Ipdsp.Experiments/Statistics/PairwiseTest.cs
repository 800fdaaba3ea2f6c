namespace Ipdsp.Experiments;

/// <summary>Two methods at one time limit, paired by instance, on their mean cost relative to the best plan.</summary>
/// <param name="Test">On the first method's gap less the second's, so a negative difference favours the first.</param>
/// <param name="LeftOut">Instances with a known plan that are no pair, since a run of either method ended without one.</param>
/// <param name="AdjustedP">Under Holm's correction over all the pairs at this limit.</param>
public sealed record PairwiseTest(
    double TimeLimit, string First, string Second, SignedRankTest Test, int LeftOut, double AdjustedP)
{
    public const double Significance = 0.05;

    public string? Winner => AdjustedP >= Significance ? null : Test.LeansPositive ? Second : First;

    public static IReadOnlyList<PairwiseTest> All(IReadOnlyList<RunRow> rows, IReadOnlyDictionary<string, BestKnown> best) =>
        [.. rows.GroupBy(row => row.StatedLimit).OrderBy(limit => limit.Key).SelectMany(limit => AtLimit(limit, best))];

    private static IEnumerable<PairwiseTest> AtLimit(IGrouping<double, RunRow> rows, IReadOnlyDictionary<string, BestKnown> best)
    {
        var methods = rows.GroupBy(row => row.Method).Select(method => (Label: method.Key, Gaps: Gaps(method, best))).ToList();
        var solvable = best.Values.Count(instance => instance.Cost is not null);
        var pairs = methods
            .SelectMany((first, index) => methods.Skip(index + 1).Select(second =>
                (First: first.Label, Second: second.Label, Test: SignedRankTest.Of(Differences(first.Gaps, second.Gaps)))))
            .ToList();
        return pairs.Zip(
            Holm.Adjust(pairs.ConvertAll(pair => pair.Test.P)),
            (pair, p) => new PairwiseTest(rows.Key, pair.First, pair.Second, pair.Test, solvable - pair.Test.Pairs, p));
    }

    private static Dictionary<string, double> Gaps(IEnumerable<RunRow> rows, IReadOnlyDictionary<string, BestKnown> best) =>
        Score.Of(rows, best).Where(score => score.Value.WithoutPlan == 0)
            .Select(score => (score.Key.Instance, Gap: Costs.GapPercent(score.Value.Mean, best[score.Key.Instance].Cost)))
            .Where(each => each.Gap is not null)
            .ToDictionary(each => each.Instance, each => each.Gap!.Value);

    // Rounded, or the last bits of a sum would break ties and turn zeros into wins.
    private static double[] Differences(Dictionary<string, double> first, Dictionary<string, double> second) =>
        [.. first.Where(gap => second.ContainsKey(gap.Key)).Select(gap => Math.Round(gap.Value - second[gap.Key], 6))];
}
