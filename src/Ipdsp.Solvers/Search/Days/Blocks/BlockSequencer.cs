using System.Runtime.CompilerServices;
using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>A trip's orders, made back to back on one line.</summary>
/// <param name="Making">How long that takes.</param>
/// <param name="EndFrom">The soonest end, by its own orders.</param>
/// <param name="Keeps">The longest from its end to the trip's departure.</param>
internal readonly record struct BlockTime(double Making, double EndFrom, double Keeps);

/// <summary>Chooses the sequence in which the orders of a block are made, and sums it up.</summary>
internal sealed class BlockSequencer(DayModel model)
{
    private readonly DayProblem problem = model.Problem;
    private readonly Entry[] block = new Entry[model.Problem.Nodes];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockTime Of(int plant, ReadOnlySpan<int> stops)
    {
        var (ageFrom, road, at, made) = (problem.AgeFrom, TimeSegment.AtPlant, plant, 0);
        foreach (var stop in stops)
        {
            ref var order = ref model.Orders[stop];
            ref var alone = ref model.Timer.At[stop];
            (road, at) = (road.Then(problem.Time(at, stop), alone), stop);

            // An order that takes no time needs no line, but it may age from the end of the others.
            if (order.Processing > 0 || ageFrom == AgeFrom.BatchEnd)
            {
                var keeps = ageFrom == AgeFrom.Departure ? TimeSegment.Unlimited : alone.Keeps;
                var priority = order.Processing == 0 ? MaxValue
                    : ageFrom != AgeFrom.ProductionStart ? order.Release
                    : keeps < TimeSegment.Unlimited ? road.Duration - keeps - order.Processing
                    : order.Release - (4 * Limits.Magnitude);
                Add(new(stop, priority, keeps - road.Duration, road.EndFrom - keeps), made++);
            }
        }

        return SumUp(made);
    }

    /// <summary>The stops in the sequence of their making. Those that need no line come last.</summary>
    public IEnumerable<int> Sequence(Itinerary trip)
    {
        var stops = trip.Stops.ToArray();
        Of(trip.Plant, stops);
        return [.. block.Take(stops.Count(stop => model.Orders[stop].Processing > 0)).Select(entry => entry.Order).Union(stops)];
    }

    // The order that can wait longest is made first. Where production does not age it, the one that is released first is.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Entry entry, int slot)
    {
        for (; slot > 0 && block[slot - 1].Priority > entry.Priority; slot--)
        {
            block[slot] = block[slot - 1];
        }

        block[slot] = entry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BlockTime SumUp(int made)
    {
        var (later, endFrom, keeps) = (0.0, 0.0, TimeSegment.Unlimited);
        for (var slot = made - 1; slot >= 0; slot--)
        {
            ref var entry = ref block[slot];
            ref var order = ref model.Orders[entry.Order];
            var aged = problem.AgeFrom == AgeFrom.ProductionStart ? later : 0;
            keeps = MinNative(keeps, entry.Keeps - aged);
            endFrom = MaxNative(endFrom, MaxNative(entry.EndFrom + aged, order.MadeFrom + later));
            later += order.Processing;
        }

        return new(later, endFrom, keeps);
    }

    /// <summary>An order whose own making may end so long before the departure, and no sooner than that.</summary>
    private readonly record struct Entry(int Order, double Priority, double Keeps, double EndFrom);
}
