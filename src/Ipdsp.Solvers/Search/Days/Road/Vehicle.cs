using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>A vehicle of the working plan, as the end of the ring of its duty's trips.</summary>
internal sealed class Vehicle(VehicleType type) : Turn(type.From, new(type.Until, 0))
{
    /// <summary>These three belong to <see cref="DutyTimes"/>, on a day that has those.</summary>
    public DutyTime Time;
    public long SavedIn;
    public bool IsOutdated;

    public VehicleType Type => type;

    public bool IsIdle => Count == 0;

    public double Back => Before.Now.Ends;

    /// <summary>Whether a duty with one more trip would last longer than its one break allows.</summary>
    public bool CannotSpan(in TimeSegment trip, double allowance) => !IsIdle && type.Break is { After: { } after } rule
        && Math.Max(Back - trip.StartBy, trip.EndFrom - After.Now.Needed.By) > (2 * after) + rule.Duration + allowance;
}
