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
}
