namespace Ipdsp.Experiments;

/// <summary>What a method's finished runs on one instance come to. Costs are over those that have a plan.</summary>
/// <param name="Gap">Of the mean cost to the least known, in percent.</param>
/// <param name="Seconds">The mean time of a run.</param>
public sealed record Score(int Runs, int WithoutPlan, double? Best, double? Mean, double? Gap, double Seconds)
{
    public double ShareWithoutPlan => (double)WithoutPlan / Runs;

    /// <summary>
    /// The lower the better: first the share of runs without a plan, then the mean cost. It is rounded, or the last bits of a sum
    /// would break ties.
    /// </summary>
    public (double, double) RankKey => (ShareWithoutPlan, Math.Round(Gap ?? Mean ?? 0, 6));

    /// <param name="rows">At most one for each run.</param>
    public static Dictionary<(string Instance, string Method), Score> Of(
        IEnumerable<RunRow> rows, IReadOnlyDictionary<string, BestKnown> best) => rows
        .Where(row => row.IsFinished)
        .GroupBy(row => (Instance: row.Instance.Name, row.Method))
        .ToDictionary(runs => runs.Key, runs => Of([.. runs], best[runs.Key.Instance]));

    private static Score Of(RunRow[] runs, BestKnown known) => new(
        runs.Length, runs.Count(row => row.Cost is null), runs.Min(row => row.Cost), runs.Average(row => row.Cost),
        Costs.GapPercent(runs.Average(row => row.Cost), known.Least), runs.Average(row => row.Seconds) ?? 0);
}
