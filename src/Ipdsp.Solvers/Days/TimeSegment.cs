using static System.Double;

namespace Ipdsp.Solvers.Days;

/// <summary>
/// A stretch of a trip, summed up so that two join in constant time (after Vidal et al. 2013). It starts at its first place and
/// ends at its last: by a departure, a handover or a return. Its goods are taken to age from its start.
/// </summary>
/// <param name="Duration">From its start to its end, without waiting.</param>
/// <param name="StartFrom">
/// Any sooner, and goods would spoil while the vehicle waits at a door, or would not be there yet.
/// </param>
/// <param name="StartBy">Any later, and a window is missed. Minus infinity if no start will do.</param>
/// <param name="EndFrom">The soonest end that the windows allow.</param>
/// <param name="Keeps">How old its goods may be at its start.</param>
internal readonly record struct TimeSegment(double Duration, double StartFrom, double StartBy, double EndFrom, double Keeps)
{
    /// <summary>
    /// Stands for no limit. It is finite, so that a leg without a road breaks it, and no difference is undefined.
    /// </summary>
    public const double Unlimited = 1e300;

    /// <summary>A departure from a plant, or a return to it.</summary>
    public static TimeSegment AtPlant
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(0, 0, Unlimited, 0, Unlimited);
    }

    /// <param name="leg">From its end to the start of the next: service, and then driving.</param>
    /// <param name="next">What follows it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Then(double leg, in TimeSegment next)
    {
        var (ride, reached) = (Duration + leg, EndFrom + leg);
        return new(
            ride + next.Duration,
            MaxNative(MaxNative(StartFrom, next.StartFrom), reached - next.Keeps),
            reached > next.StartBy ? NegativeInfinity : MinNative(StartBy, next.StartBy - ride),
            MaxNative(reached + next.Duration, next.EndFrom),
            MinNative(Keeps, next.Keeps - ride));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double EndAfter(double start) => MaxNative(start + Duration, EndFrom);
}
