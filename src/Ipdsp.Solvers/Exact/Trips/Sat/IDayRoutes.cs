using Google.OrTools.Sat;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>A road that a type of vehicle may drive, and whether it does.</summary>
internal sealed record Leg(VehicleType Type, int From, int To, BoolVar IsUsed)
{
    public bool IsFirst => From == Type.Plant;

    public bool IsLast => To == Type.Plant;
}

/// <summary>The trips of a day in a model for CP-SAT, whether the model chooses them or is given them.</summary>
internal interface IDayRoutes
{
    /// <summary>The nodes that may be served.</summary>
    IEnumerable<int> Orders { get; }

    List<Leg> Legs { get; }

    ILiteral IsServed(int node);

    /// <summary>A value for each node, which is the same for all the stops of a trip.</summary>
    IntVar[] PerTrip(Func<IntVar> create);

    /// <summary>The sum of an amount over the orders of a node's trip.</summary>
    LinearExpr OverTrip(int node, Func<int, long> amount);

    /// <summary>An amount of the type of vehicle that serves a node.</summary>
    LinearExpr OfType(int node, Func<VehicleType, long> amount);
}
