using System.Runtime.CompilerServices;
using static System.Double;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>Sums up a trip's stops, and chooses the sequence in which its block is made.</summary>
internal sealed class Summariser(BlockModel model)
{
    private readonly DayProblem problem = model.Problem;
    private readonly Entry[] block = new Entry[model.Problem.Nodes];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TripSummary Of(ReadOnlySpan<int> stops)
    {
        var trip = new TripSummary { MostLoading = PositiveInfinity, Slack = PositiveInfinity, LeaveBy = PositiveInfinity };
        var (ageFrom, offset, forced, at, made) = (problem.AgeFrom, 0.0, 0.0, 0, 0);
        foreach (var node in stops)
        {
            ref var order = ref model.Orders[node];
            var leg = problem.Time(at, node);
            (offset, forced, at) = (offset + leg, MaxNative(forced + leg, order.Opens), node);
            trip.LeaveBy = forced > order.Closes + model.Slop ? NegativeInfinity : MinNative(trip.LeaveBy, order.Closes - offset);
            trip.Loading += order.Loading;
            var (mayWait, freshFrom) = (order.ShelfLife - offset, forced - order.ShelfLife);
            if (ageFrom == AgeFrom.Departure)
            {
                trip.MostLoading = mayWait < -model.Slop ? NegativeInfinity : trip.MostLoading;
                (trip.LeaveFrom, mayWait, freshFrom) = (MaxNative(trip.LeaveFrom, freshFrom), PositiveInfinity, 0);
            }

            if (order.Processing > 0 || (ageFrom == AgeFrom.BatchEnd && model.Lines > 0))
            {
                var priority = ageFrom == AgeFrom.ProductionStart && IsFinite(mayWait) ? -mayWait
                    : order.Processing > 0 ? order.Release - (4 * Limits.Magnitude * (ageFrom == AgeFrom.ProductionStart ? 1 : 0))
                    : MaxValue;
                Add(new Entry(node, priority, mayWait, freshFrom), made++);
            }
            else
            {
                // It needs no line, so it is made as the loading starts.
                trip.MostLoading = MinNative(trip.MostLoading, mayWait);
                trip.LoadFrom = MaxNative(trip.LoadFrom, MaxNative(order.Release, freshFrom));
            }
        }

        var home = problem.Time(at, 0);
        (trip.Lasts, trip.BackFrom) = (offset + home, forced + home);
        AddBlock(ref trip, made);
        trip.MostLoading = IsFinite(trip.Lasts) ? MinNative(trip.MostLoading, trip.Slack) : NegativeInfinity;
        return trip;
    }

    /// <summary>The stops in the sequence of their making. Those that need no line come last.</summary>
    public int[] MakingOrder(int[] stops)
    {
        Of(stops);
        var made = stops.Count(node => model.Orders[node].Processing > 0);
        return [.. block.Take(made).Select(entry => entry.Node).Union(stops)];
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
    private void AddBlock(ref TripSummary trip, int made)
    {
        for (var slot = made - 1; slot >= 0; slot--)
        {
            ref var entry = ref block[slot];
            ref var order = ref model.Orders[entry.Node];
            trip.Making += order.Processing;
            var aged = problem.AgeFrom == AgeFrom.ProductionStart ? trip.Making : 0;
            trip.Slack = MinNative(trip.Slack, entry.MayWait - aged);
            trip.MadeFrom = MaxNative(trip.MadeFrom, MaxNative(entry.FreshFrom + aged, order.Release + trip.Making));
        }
    }

    /// <summary>
    /// An order that may begin to age <c>MayWait</c> before the departure, and no sooner than <c>FreshFrom</c>.
    /// </summary>
    private readonly record struct Entry(int Node, double Priority, double MayWait, double FreshFrom);
}
