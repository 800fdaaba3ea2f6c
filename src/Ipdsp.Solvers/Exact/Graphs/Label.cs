namespace Ipdsp.Solvers.Exact;

/// <summary>The resources of a route, by their places in a vector.</summary>
internal enum Lane
{
    Load,

    /// <summary>The time since the vehicle left.</summary>
    Travel,

    /// <summary>The worst age, were the route to end here. On a working day it may hold another sum instead.</summary>
    Age,

    /// <summary>The time of day; where that does not matter, a further measure of load.</summary>
    Clock,
}

/// <summary>
/// Part of a route, up to a node or from it. A forward label covers the stops up to and including its node, a backward label
/// those after it.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 8)]
internal struct Label
{
    /// <summary>
    /// By <see cref="Lane"/>. Forward, what has been used. Backward, the most that may have been used at this node, negated.
    /// So less is better in both, and two labels make a feasible route when no lane adds up to more than 0.
    /// </summary>
    public Vector256<double> Used;

    /// <summary>The reduced cost.</summary>
    public double Cost;

    /// <summary>What the <see cref="WorkPenalty"/> is on; 0 while there is none.</summary>
    public double Work;

    /// <summary>The visits remembered: a bit for each of the node's ng-neighbours.</summary>
    public ulong Memory;

    /// <summary>What it has gathered towards a whole in each rank-1 cut that is remembered at its node.</summary>
    public ulong Remainders;

    /// <summary>Its path in its store's tree: without the last node until the label has been kept.</summary>
    public int PathId;

    public int Stops;

    public readonly double this[Lane lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.Add(ref Unsafe.As<Vector256<double>, double>(ref Unsafe.AsRef(in Used)), (int)lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Fits(in Label opposite) => Vector256.LessThanOrEqualAll(Used, -opposite.Used);

    /// <summary>Whether it can go wherever the other can, and at no higher work penalty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool NeedsNoMoreThan(in Label other) =>
        (Memory & ~other.Memory) == 0 & Work <= other.Work & Vector256.LessThanOrEqualAll(Used, other.Used);
}
