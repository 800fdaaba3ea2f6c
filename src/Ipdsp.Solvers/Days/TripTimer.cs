using static System.Double;

namespace Ipdsp.Solvers.Days;

/// <summary>
/// Times trips by joining <see cref="TimeSegment"/>s, as if the lines could make all goods just when they are needed.
/// </summary>
internal sealed class TripTimer
{
    private readonly DayProblem problem;
    private readonly Func<double, double> widen;
    private readonly bool agesWhileLoading;

    /// <param name="problem">The day.</param>
    /// <param name="widen">Adds the allowance for rounding to a limit. A proof needs a wider one than a plan may use.</param>
    public TripTimer(DayProblem problem, Func<double, double> widen)
    {
        (this.problem, agesWhileLoading) = (problem, problem.AgeFrom != AgeFrom.Departure);
        this.widen = widen;
        At = [.. problem.Orders.Select((order, place) => Within(place, order.Opens, order.Closes))];
    }

    /// <summary>By place: the segment of that stop alone, with its windows taken as one.</summary>
    public TimeSegment[] At { get; }

    /// <summary>That of a stop in some window.</summary>
    public TimeSegment Within(int place, double opens, double closes)
    {
        var keeps = Math.Min(
            TimeSegment.Unlimited, widen(problem.Orders[place].ShelfLife) - problem.AgeAtDeparture(place, loading: 0));
        return new(0, opens - keeps, Math.Min(TimeSegment.Unlimited, widen(closes)), opens, keeps);
    }

    /// <summary>From the departure to the last of some stops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TimeSegment Outward(Profile profile, ReadOnlySpan<int> stops)
    {
        var (road, at) = (TimeSegment.AtPlant, profile.Plant);
        foreach (var order in stops)
        {
            (road, at) = (road.Then(problem.Time(at, order, profile.Pace), At[order]), order);
        }

        return road;
    }

    /// <summary>From the departure to the return.</summary>
    public TimeSegment RoundTrip(Profile profile, ReadOnlySpan<int> stops) => Outward(profile, stops)
        .Then(problem.Time(stops.IsEmpty ? profile.Plant : stops[^1], profile.Plant, profile.Pace), TimeSegment.AtPlant);

    /// <summary>A segment that starts by a departure, with its loading put in front.</summary>
    /// <param name="road">From the departure on.</param>
    /// <param name="loading">How long that takes.</param>
    /// <param name="goodsFrom">The soonest that all goods can be there.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Loaded(in TimeSegment road, double loading, double goodsFrom)
    {
        var aged = agesWhileLoading ? loading : 0;
        return new(
            road.Duration + loading,
            MaxNative(goodsFrom, road.StartFrom - loading + aged),
            road.Keeps < aged ? NegativeInfinity : road.StartBy - loading,
            road.EndFrom,
            road.Keeps - aged);
    }

    /// <summary>
    /// No trip that begins with these stops, on a vehicle that is free from <paramref name="vehicleFree"/>, can hand over the
    /// last of them sooner. Infinite if a window or a shelf life is missed even so.
    /// </summary>
    public double SoonestHandover(ReadOnlySpan<int> stops, VehicleType type, double vehicleFree)
    {
        var (goodsFrom, loading, making) = (0.0, type.Loading, 0.0);
        foreach (var stop in stops)
        {
            ref var order = ref problem.Orders[stop];
            (goodsFrom, loading, making) =
                (Math.Max(goodsFrom, order.MadeFrom), loading + order.Loading, making + order.Processing);
        }

        var time = Loaded(Outward(type.Profile, stops), loading, Math.Max(goodsFrom, making / problem.Instance.Lines));
        var start = Math.Max(vehicleFree, time.StartFrom);
        return start <= time.StartBy ? time.EndAfter(start) : PositiveInfinity;
    }
}
