namespace Ipdsp.Experiments;

/// <summary>
/// The finished runs of one method on one instance at one time limit, and what a slower machine could do to them.
/// </summary>
internal sealed class Repetitions(IEnumerable<RunRow> rows)
{
    /// <summary>With fewer seconds of a core than this, start-up jitter decides how far a run gets.</summary>
    private const double LeastSteadySeconds = 0.25;

    public IReadOnlyList<RunRow> Rows { get; } = [.. rows.OrderBy(row => row.Seed)];

    public double TimeLimit => Rows[0].TimeLimit;

    public IReadOnlyList<RunRow> Planned => [.. Rows.Where(row => row.Cost is not null)];

    public bool AllProven => Rows.All(row => row.IsProof);

    public bool AllEndedEarly => Rows.All(row => row.Status is not RunStatus.Failed && row.Seconds < TimeLimit * 0.95);

    /// <summary>The cost that the run had secured with half its time to spare.</summary>
    public static double? SafeCost(RunRow row) =>
        row.SecondsToBest is not { } found || found <= row.TimeLimit / 2 ? row.Cost : row.HalfwayCost;

    public static bool IsSafeProof(RunRow row) => row.IsProof && !(row.Seconds > row.TimeLimit / 2);

    /// <summary>
    /// Whether the limit stopped these runs with too little computing to be held to the others' results. An overloaded
    /// machine shares its cores erratically, so there a run needs four times what the others took.
    /// </summary>
    public bool WereStarvedBeside(Repetitions others)
    {
        var share = Rows.Min(row => row.Provenance?.CoreShare ?? 1);
        var needed = others.Rows.Max(row => row.IsProof ? row.Seconds : row.SecondsToBest) ?? 0;
        return !AllEndedEarly && share * TimeLimit < Math.Max(LeastSteadySeconds, share < 0.5 ? 4 * needed : 0);
    }
}
