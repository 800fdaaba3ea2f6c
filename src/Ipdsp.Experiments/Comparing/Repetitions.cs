namespace Ipdsp.Experiments;

/// <summary>
/// The finished runs of one method on one instance at one time limit, and what a slower machine could do to them.
/// </summary>
internal sealed class Repetitions(IEnumerable<RunRow> rows)
{
    /// <summary>Under this limit, start-up jitter decides how far a run gets.</summary>
    private const double ShortestSteadyLimit = 0.25;

    public IReadOnlyList<RunRow> Rows { get; } = [.. rows.OrderBy(row => row.Seed)];

    public double TimeLimit => Rows[0].TimeLimit;

    public IReadOnlyList<RunRow> Planned => [.. Rows.Where(row => row.Cost is not null)];

    public bool AllProven => Rows.All(row => row.IsProof);

    public bool AllEndedEarly => Rows.All(row => row.Status is not RunStatus.Failed && row.Seconds < TimeLimit * 0.95);

    /// <summary>The cost that the run had secured with half its time to spare.</summary>
    public static double? SafeCost(RunRow row) =>
        row.SecondsToBest is not { } found || found <= row.TimeLimit / 2 ? row.Cost : row.HalfwayCost;

    public static bool IsSafeProof(RunRow row) => row.IsProof && !(row.Seconds > row.TimeLimit / 2);

    /// <summary>Whether the limit stopped these runs before they had even half the computing that the others had.</summary>
    public bool WereStarvedBeside(Repetitions others) =>
        !AllEndedEarly && (TimeLimit < ShortestSteadyLimit || CoreShare() < others.CoreShare() / 2);

    private double CoreShare() => Rows.Average(row => row.Provenance?.CoreShare ?? 1);
}
