namespace Ipdsp.Experiments;

/// <summary>The runs that a series of results is held to, so that no regression or slow creep becomes the norm.</summary>
/// <param name="Name">The latest result that it has taken runs from.</param>
public sealed record Baseline(string Name, IReadOnlyList<RunRow> Rows)
{
    /// <summary>Takes runs from a result only where they are better, or where the baseline has none that are of use.</summary>
    /// <param name="comparison">Of this baseline's rows with that result's.</param>
    public Baseline After(string result, Comparison comparison)
    {
        var changes = comparison.Changes.ToLookup(change => change.Instance);
        var kept = comparison.New.Select(runs => (Runs: Keep(runs), Offered: runs)).ToList();
        return new(
            kept.Exists(choice => choice.Runs == choice.Offered) ? result : Name,
            [.. kept.SelectMany(choice => choice.Runs?.Rows ?? [])]);

        Repetitions? Keep(Repetitions runs)
        {
            if (!comparison.Shared.TryGetValue(runs.Key, out var both))
            {
                return runs.Valid.Length > 0 ? runs : null;
            }

            var own = changes[runs.Key.Instance].Concat(changes[null]).Where(change => change.Covers(runs.Key)).ToList();
            var isBetter = own.Count > 0 && comparison.Judgement.Finding is Finding.NoRegression;
            var isOfMoreUse = runs.Answered > 0 && both.JudgedRuns == 0 && !own.Exists(change => change.IsWorse);
            return (isBetter || isOfMoreUse) && !runs.WereHindered && !both.IsNewStarved ? runs : both.Old;
        }
    }
}
