using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>A trip's orders, made back to back on one line.</summary>
/// <param name="Making">How long that takes.</param>
/// <param name="EndFrom">The soonest end, by its own orders.</param>
/// <param name="Keeps">The longest from its end to the trip's departure.</param>
internal readonly record struct BlockTime(double Making, double EndFrom, double Keeps);

/// <summary>Chooses the sequence in which the orders of a block are made, and sums it up.</summary>
internal sealed class BlockSequencer(DayModel model, TimeSegment[] at)
{
    private readonly AgeFrom ageFrom = model.Problem.AgeFrom;
    private readonly DayOrder[] orders = model.Orders;
    private readonly Entry[] block = new Entry[model.Problem.Nodes];

    /// <summary>That of a trip, with one more stop if it is given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockTime Of(Itinerary trip, Insertion? extra = null)
    {
        var (road, made, cut) = (TimeSegment.AtPlant, 0, extra?.Gap ?? -1);
        var gaps = trip.Gaps;
        for (var index = 0; index < gaps.Length; index++)
        {
            var leg = gaps[index].Time;
            if (index == cut && extra is var (order, _, wayIn, wayOut))
            {
                (road, leg) = (road.Then(wayIn, at[order]), wayOut);
                made = Add(order, road.Duration, road.EndFrom, made);
            }

            if (index < trip.Count && gaps[index].To is var stop)
            {
                road = road.Then(leg, at[stop]);
                made = Add(stop, road.Duration, road.EndFrom, made);
            }
        }

        return SumUp(made);
    }

    /// <summary>That of a trip with a break, during which its goods age.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockTime Of(Itinerary trip, in Rest rest)
    {
        var (ride, handover, made) = (0.0, 0.0, 0);
        var gaps = trip.Gaps;
        for (var index = 0; index < trip.Count; index++)
        {
            ride += gaps[index].Time + (index == rest.Gap ? rest.Duration : 0);
            handover = MaxNative(rest.End(index, handover + gaps[index].Time), at[gaps[index].To].EndFrom);
            made = Add(gaps[index].To, ride, handover, made);
        }

        return SumUp(made);
    }

    /// <summary>The stops in the sequence of their making. Those that need no line come last.</summary>
    public int[] Sequence(Itinerary trip, in Rest rest)
    {
        var stops = trip.Stops.ToArray();
        Of(trip, rest);
        return [.. block.Take(stops.Count(stop => orders[stop].Processing > 0)).Select(entry => entry.Order).Union(stops)];
    }

    // The order that can wait longest is made first. Where production does not age it, the one that is released first is.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(int stop, double ride, double handoverFrom, int made)
    {
        // An order that takes no time needs no line, but it may age from the end of the others.
        ref var order = ref orders[stop];
        if (order.Processing == 0 && ageFrom != AgeFrom.BatchEnd)
        {
            return made;
        }

        var keeps = ageFrom == AgeFrom.Departure ? TimeSegment.Unlimited : at[stop].Keeps;
        var priority = order.Processing == 0 ? MaxValue
            : ageFrom != AgeFrom.ProductionStart ? order.Release
            : keeps < TimeSegment.Unlimited ? ride - keeps - order.Processing
            : order.Release - (4 * Limits.Magnitude);
        var slot = made;
        for (; slot > 0 && block[slot - 1].Priority > priority; slot--)
        {
            block[slot] = block[slot - 1];
        }

        block[slot] = new(stop, priority, keeps - ride, handoverFrom - keeps);
        return made + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BlockTime SumUp(int made)
    {
        var (later, endFrom, keeps) = (0.0, 0.0, TimeSegment.Unlimited);
        for (var slot = made - 1; slot >= 0; slot--)
        {
            ref var entry = ref block[slot];
            ref var order = ref orders[entry.Order];
            var aged = ageFrom == AgeFrom.ProductionStart ? later : 0;
            keeps = MinNative(keeps, entry.Keeps - aged);
            endFrom = MaxNative(endFrom, MaxNative(entry.EndFrom + aged, order.MadeFrom + later));
            later += order.Processing;
        }

        return new(later, endFrom, keeps);
    }

    /// <summary>An order whose own making may end so long before the departure, and no sooner than that.</summary>
    private readonly record struct Entry(int Order, double Priority, double Keeps, double EndFrom);
}
