namespace Ipdsp.Experiments;

/// <summary>What got worse or better from one experiment's rows to another's. docs/compare.md states the rules.</summary>
public sealed class Comparison
{
    /// <summary>The chance of a false alarm for each kind of test, shared among its tests. Less would miss regressions.</summary>
    internal const double Significance = 0.002;

    private Comparison(IReadOnlyList<RunRow> old, IReadOnlyList<RunRow> @new)
    {
        var (before, after) = (Repetitions.Of(old), Repetitions.Of(@new));
        var common = before.Keys.Where(after.ContainsKey).Select(key => new Combination(before[key], after[key])).ToList();
        New = after.Values;
        Unfinished = @new.Count(row => !row.IsFinished && before.ContainsKey(CombinationKey.Of(row)));
        Shared = common.Where(both => !both.InstanceChanged).ToDictionary(both => both.Key);
        var better = ChangesIn([.. Shared.Values.Select(both => both.Reversed)]).Where(change => change.Caveat is null);
        Changes = [.. ChangesIn([.. Shared.Values]), .. better];
        var unfair = Shared.Values.Count(both => !both.IsFair);
        Notes =
        [
            .. NotJudged(before.Count - common.Count, "only in the old result"),
            .. NotJudged(after.Count - common.Count, "only in the new result"),
            .. NotJudged(common.Count - Shared.Count, "on an instance whose content has changed"),
            .. NotJudged(unfair, "in which runs had too little of a core, or the clock cut their iterations short"),
            .. Differing("build", source => source.Build),
            .. Differing("processor", source => source.Cpu),
        ];

        string[] Differing(string what, Func<Provenance, string> fact) =>
            (Values(old, fact), Values(@new, fact)) is ([_, ..] was, [_, ..] now) && was != now
                ? [$"The {what} was {was}, and is now {now}."]
                : [];
    }

    public Judgement Judgement => field ??= Judgement.Of(this);

    public IReadOnlyList<Change> Changes { get; }

    /// <summary>Whether the two results have finished runs of the same method, instance and time limit.</summary>
    public bool HasSharedRuns => Shared.Count > 0;

    /// <summary>What limits the comparison, each as a sentence.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>All of the new result, whether the old has it or not.</summary>
    internal IReadOnlyCollection<Repetitions> New { get; }

    /// <summary>How many new runs are pending or cancelled where the old result has finished ones.</summary>
    internal int Unfinished { get; }

    internal Dictionary<CombinationKey, Combination> Shared { get; }

    public static Comparison Of(IReadOnlyList<RunRow> old, IReadOnlyList<RunRow> @new) => new(old, @new);

    public string ToText() => $"{Judgement.Text}\n"
        + Section("Worse", Changes.Where(change => change is { IsWorse: true, Caveat: null }))
        + Section("Perhaps worse", Changes.Where(change => change.Caveat is not null))
        + Section("Better", Changes.Where(change => !change.IsWorse))
        + Section("Notes", Notes);

    private static IEnumerable<Change> ChangesIn(Combination[] combinations) =>
    [
        .. combinations.SelectMany(both => OutcomeChanges.In(both, Significance / combinations.Length)),
        .. new MetricChanges(Metric.Cost).In(combinations),

        // The bound of a proof is its cost.
        .. new MetricChanges(Metric.Bound).In(combinations.Where(both => !(both.Old.AllProven && both.New.AllProven))),
    ];

    private static string[] NotJudged(int count, string why) => count == 0 ? [] : [Invariant($"Not judged: {count:N0} {why}.")];

    private static string Values(IEnumerable<RunRow> rows, Func<Provenance, string> fact) => string.Join(
        " and ", rows.Select(row => row.Provenance).OfType<Provenance>().Select(fact).Distinct().Order(StringComparer.Ordinal));

    private static string Section(string title, IEnumerable<object> lines) =>
        lines.Any() ? $"\n{title}:\n  {string.Join("\n  ", lines)}\n" : "";
}
