using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>A vehicle of the working plan, as the end of the ring of its duty's trips.</summary>
internal sealed class Vehicle(VehicleType type) : Turn(type.From, new(type.Until, 0))
{
    public VehicleType Type => type;

    public bool IsIdle => Count == 0;

    public double Back => Before.Now.Ends;
}
