namespace Ipdsp.Solvers.Search;

/// <summary>What a break does to the gap of a trip in which it lies. The default is no break.</summary>
/// <param name="Gap">The leg, from 0.</param>
/// <param name="Duration">The leg takes so much longer.</param>
/// <param name="BeginsBy">The vehicle is free to drive the leg no later.</param>
/// <param name="EndsFrom">The leg ends no sooner.</param>
internal readonly record struct Rest(int Gap, double Duration, double BeginsBy, double EndsFrom)
{
    public bool IsTaken => Duration > 0;

    /// <summary>The soonest end of some leg of the trip, which without a break would end at some time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double End(int gap, double reached) =>
        gap == Gap && IsTaken ? double.MaxNative(reached + Duration, EndsFrom) : reached;
}
