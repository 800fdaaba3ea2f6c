namespace Ipdsp.Experiments;

/// <summary>
/// The finished runs of one method on one instance at one time limit, and what a slower machine could do to them.
/// </summary>
internal sealed class Repetitions(IGrouping<CombinationKey, RunRow> rows)
{
    /// <summary>With fewer seconds of a core than this, start-up jitter decides how far a run gets.</summary>
    private const double LeastSteadySeconds = 0.25;

    /// <summary>Below this share of a core, a machine is overloaded. More would excuse regressions on a busy one.</summary>
    private const double OverloadedShare = 0.5;

    /// <summary>Such a machine shares its cores erratically, so a run needs so many times what the others took.</summary>
    private const double OverloadedFactor = 4;

    /// <summary>A run that took less of its limit stopped by itself. More would count a timer that fired early.</summary>
    private const double EarlyShare = 0.95;

    public CombinationKey Key { get; } = rows.Key;

    public RunRow[] Rows { get; } = [.. rows.OrderBy(row => row.Seed)];

    /// <summary>The runs that did not fail. Whatever the others left counts for nothing.</summary>
    public RunRow[] Valid => field ??= Array.FindAll(Rows, row => row.Status is not RunStatus.Failed);

    public int Failures => Rows.Length - Valid.Length;

    public bool AllEndedEarly => Valid.Length > 0 && Array.TrueForAll(Valid, EndedEarly);

    public double CoreShare => Valid.Min(row => row.Provenance?.CoreShare) ?? 1;

    public bool AllProven => Valid.Length > 0 && Array.TrueForAll(Valid, row => row.IsProof);

    /// <summary>How many runs have a plan, a bound or a proof.</summary>
    public int Answered => Valid.Count(row => row.Cost is not null || row.LowerBound > 0 || row.IsProof);

    /// <summary>Whether the clock stopped a run that had not had its core, or its iterations.</summary>
    public bool WereHindered =>
        Valid.Any(row => !EndedEarly(row) && (row.Provenance is { IsStarved: true } || row.Marks.HasFlag(RunMarks.CutShort)));

    public static Dictionary<CombinationKey, Repetitions> Of(IEnumerable<RunRow> rows) => rows
        .Where(row => row.IsFinished)
        .GroupBy(CombinationKey.Of)
        .ToDictionary(runs => runs.Key, runs => new Repetitions(runs));

    /// <summary>Whether the limit stopped these runs with too little computing to be held to the others' results.</summary>
    public bool WereStarvedBeside(Repetitions others)
    {
        var taken = others.Valid.Max(row => row.IsProof ? row.Seconds : row.SecondsToBest) ?? 0;
        var needed = CoreShare < OverloadedShare ? OverloadedFactor * taken : 0;
        return Valid.Length > 0 && !AllEndedEarly && CoreShare * Key.TimeLimit < Math.Max(LeastSteadySeconds, needed);
    }

    /// <summary>Whether one of these runs has a plan that the others have proven not to exist.</summary>
    public bool Refutes(Repetitions others) => Valid.Min(row => row.Cost) is { } cost
        && others.Valid.Any(row =>
            row.Status is RunStatus.Infeasible || (row.LowerBound is { } bound && !Costs.Reaches(bound, cost)));

    private static bool EndedEarly(RunRow row) => row.Seconds < row.TimeLimit * EarlyShare;
}
