namespace Ipdsp.Experiments;

/// <summary>Finds where costs or bounds got worse: in one combination, over a method's instances, or over everything.</summary>
internal sealed class MetricChanges(Metric metric)
{
    /// <summary>A method with fewer instances shows too little of its noise, and is judged among the others like it.</summary>
    private const int LeastPeers = 10;

    public List<Change> In(IEnumerable<Combination> combinations)
    {
        var all = combinations.Select(both => Difference.Of(both, metric)).OfType<Difference>().ToList();
        var fair = all.FindAll(each => !each.Combination.IsNewStarved);
        var columns = fair.GroupBy(each => (each.Key.Method, each.Key.TimeLimit), (_, column) => column.ToList()).ToList();
        List<Change> found =
        [
            .. all.Where(each => each.Combination.IsNewStarved && each.Size > Difference.Large)
                .Select(each => InOne(each, Change.MayBeStarved)),
            .. columns.GroupBy(column => column.Count < LeastPeers ? null : column)
                .SelectMany(peers => AmongPeers([.. peers.SelectMany(column => column)], Comparison.Significance / fair.Count)),
            .. columns.Where(column => column.Count > 1)
                .Where(column => new MeanDifference(column).IsBeyondNoise(Comparison.Significance / columns.Count))
                .Select(column => InAll(column, caveat: null)),
        ];

        // The rows of one run at several limits are not independent, so only its last counts here.
        var outcomes = fair.GroupBy(each => (each.Key.Method, each.Key.Instance))
            .Select(limits => limits.MaxBy(each => each.Key.TimeLimit)!).ToList();
        if (outcomes.Count > 0 && found.TrueForAll(change => change.Caveat is not null) && Overall(outcomes) is { } overall)
        {
            found.RemoveAll(change => change.Description == overall.Description);
            found.Add(overall);
        }

        return found;
    }

    private IEnumerable<Change> AmongPeers(List<Difference> peers, double level)
    {
        var noise = new PeerNoise(peers);
        return peers.Select(each => (each.Size - each.LateGain) switch
        {
            _ when metric == Metric.Cost && each.Combination.ProvesDearer => InOne(each, caveat: null),
            var beyondClock when beyondClock > Difference.Least(each.Runs) && noise.ChanceOf(each) < level => InOne(each, null),
            _ when each.Size <= Difference.Large || !noise.IsSuspect(each) => null,
            > Difference.Large => InOne(each, Change.MayBeChance),
            double.NegativeInfinity when peers.Count > 1 => InOne(each, Change.MayBeClock),
            _ => null,
        }).OfType<Change>();
    }

    private Change? Overall(List<Difference> outcomes)
    {
        var mean = new MeanDifference(outcomes);
        return mean.IsBeyondNoise(Comparison.Significance) || mean.IsLargeAndSteady ? InAll(outcomes, caveat: null)
            : mean.Size > Difference.Large ? InAll(outcomes, mean.IsBeyondClock ? Change.MayBeChance : Change.MayBeClock)
            : null;
    }

    private Change InOne(Difference difference, string? caveat) => difference.Combination.Change(
        metric.Worse, metric.Better, runs => Invariant($"{runs.Valid.Average(metric.Final):0.####}"), caveat);

    private Change InAll(List<Difference> differences, string? caveat)
    {
        var (first, isWorse) = (differences[0].Key, !differences[0].Combination.IsReversed);
        var method = differences.TrueForAll(each => each.Key.Method == first.Method) ? first.Method : null;
        double? limit = differences.TrueForAll(each => each.Key.TimeLimit == first.TimeLimit) ? first.TimeLimit : null;
        var percent = 100 * Math.Abs(Math.Exp(differences.Average(each => each.Size) * metric.Sign * (isWorse ? 1 : -1)) - 1);
        var description = Invariant($"{(isWorse ? metric.Worse : metric.Better)} (by {percent:0.##}% on average)");
        return differences is [var only] ? InOne(only, caveat) : new(isWorse, method, null, limit, description, caveat);
    }
}
