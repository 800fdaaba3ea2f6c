namespace Ipdsp.Experiments;

/// <summary>What a comparison comes to, and in one line what that rests on.</summary>
public sealed record Judgement(Finding Finding, string Text)
{
    public static Judgement Undecided(string why) => new(Finding.Undecided, $"Undecided: {why}.");

    /// <summary>For a result with nothing to be held to. Null unless a method has failed in every run.</summary>
    public static Judgement? OfFirst(IReadOnlyList<RunRow> rows) =>
        FailedMethods(Repetitions.Of(rows).Values) is { } failedMethods ? Undecided(failedMethods) : null;

    internal static Judgement Of(Comparison comparison)
    {
        var worse = comparison.Changes.Count(change => change is { IsWorse: true, Caveat: null });
        var counts = Invariant($"{worse:N0} worse and {comparison.Changes.Count(change => !change.IsWorse):N0} better");
        var failedMethods = FailedMethods(comparison.New);
        if (worse > 0)
        {
            var end = failedMethods is null ? "." : $"; {failedMethods}.";
            return new(Finding.Regression, $"Regression: {counts}, in {Combinations(comparison.Shared.Count)}{end}");
        }

        var judged = comparison.Shared.Values.Select(combination => combination.JudgedRuns).Where(runs => runs > 0).ToList();
        if ((failedMethods ?? WhyUndecided(comparison, judged.Count)) is { } why)
        {
            return Undecided(why);
        }

        var others = comparison.New.Sum(runs => runs.Rows.Length) - judged.Sum();
        var failures = comparison.New.Sum(runs => runs.Failures) is > 0 and var failed ? Invariant($" ({failed:N0} failed)") : "";
        return new(
            Finding.NoRegression,
            $"No regression: {counts}, in {Prose.Count(judged.Sum(), "run")} of {Combinations(judged.Count)}."
            + (others > 0 ? $" Not judged: {Prose.Count(others, "run")}{failures}." : ""));
    }

    private static string? FailedMethods(IReadOnlyCollection<Repetitions> result)
    {
        var broken = result.GroupBy(runs => runs.Key.Method).Where(method => method.All(runs => runs.Valid.Length == 0)).ToList();
        return broken.Count == 0 ? null
            : broken.Sum(method => method.Count()) == result.Count ? "every run failed"
            : $"every run of {string.Join(" and ", broken.Select(method => method.Key))} failed";
    }

    private static string? WhyUndecided(Comparison comparison, int judged)
    {
        var unclear = comparison.Changes.Count(change => change.Caveat is not null);
        var failing = comparison.New.Count(runs => runs.Valid.Length == 0 && !comparison.Shared.ContainsKey(runs.Key));
        return !comparison.HasSharedRuns
                ? "nothing was compared, as the two share no run of one method, instance and time limit"
            : failing > 0 ? $"every run failed in {Combinations(failing)} that the old result lacks"
            : judged == 0 && comparison.Shared.Values.Any(combination => !combination.IsFair)
                ? "no cost could be judged, as the runs had too little of a core or were cut short"
            : judged == 0 ? "no cost could be judged, as nowhere do both results have a plan, a bound or a proof"
            : comparison.Unfinished > 0 ? $"{Prose.Count(comparison.Unfinished, "run")} of the new result did not finish"
            : unclear > 0 ? $"{Prose.Count(unclear, "change")} for the worse could not be judged"
            : null;
    }

    private static string Combinations(int count) =>
        $"{Prose.Count(count, "combination")} of method, instance and time limit";
}
