namespace Ipdsp.Experiments;

/// <summary>Two methods at one time limit, paired by instance, on their mean cost relative to the best plan.</summary>
/// <param name="Test">On the first method's gap less the second's, so a negative difference favours the first.</param>
/// <param name="LeftOut">Instances with a known plan that are no pair, since a run of either method ended without one.</param>
/// <param name="AdjustedP">Under Holm's correction over all the duels at this limit.</param>
public sealed record MethodDuel(
    double TimeLimit, string First, string Second, SignedRankTest Test, int LeftOut, double AdjustedP)
{
    public const double Significance = 0.05;

    public string? Winner => AdjustedP >= Significance ? null : Test.LeansPositive ? Second : First;

    public static IReadOnlyList<MethodDuel> All(IReadOnlyList<RunRow> rows, IReadOnlyDictionary<string, BestKnown> best) =>
        [.. rows.GroupBy(row => row.StatedLimit).OrderBy(limit => limit.Key).SelectMany(limit => AtOneLimit(limit, best))];

    private static IEnumerable<MethodDuel> AtOneLimit(IGrouping<double, RunRow> rows, IReadOnlyDictionary<string, BestKnown> best)
    {
        var methods = rows.GroupBy(row => row.Method).Select(method => (Label: method.Key, Gaps: Gaps(method, best))).ToList();
        var solvable = best.Values.Count(instance => instance.Cost is not null);
        var duels = methods
            .SelectMany((first, index) => methods.Skip(index + 1).Select(second =>
                (First: first.Label, Second: second.Label, Test: SignedRankTest.Of(Differences(first.Gaps, second.Gaps)))))
            .ToList();
        return duels.Zip(
            Holm.Adjust(duels.ConvertAll(duel => duel.Test.P)),
            (duel, p) => new MethodDuel(rows.Key, duel.First, duel.Second, duel.Test, solvable - duel.Test.Pairs, p));
    }

    private static Dictionary<string, double> Gaps(IEnumerable<RunRow> rows, IReadOnlyDictionary<string, BestKnown> best) => rows
        .Where(row => row.IsFinished)
        .GroupBy(row => row.Instance.Name)
        .Where(runs => runs.All(row => row.Cost is not null))
        .Select(runs => (runs.Key, Gap: Costs.GapPercent(runs.Average(row => row.Cost!.Value), best[runs.Key].Cost)))
        .Where(instance => instance.Gap is not null)
        .ToDictionary(instance => instance.Key, instance => instance.Gap!.Value);

    // Rounded, or the last bits of a sum would break ties and turn zeros into wins.
    private static double[] Differences(Dictionary<string, double> first, Dictionary<string, double> second) =>
        [.. first.Where(gap => second.ContainsKey(gap.Key)).Select(gap => Math.Round(gap.Value - second[gap.Key], 6))];
}
