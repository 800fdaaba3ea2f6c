using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// The ruin: takes orders out of the plan, and lists them for the recreate together with some that were out before.
/// </summary>
internal sealed class BlockRuin(BlockModel model, BlockPlan plan, SearchSettings settings, Rng rng)
{
    private const int MostMissingTried = 4;

    private readonly List<int> pending = [];
    private readonly long[] listedIn = new long[model.Problem.Nodes];
    private readonly int[] taken = new int[model.Problem.Nodes];
    private long ruin;

    public Span<int> Pending => CollectionsMarshal.AsSpan(pending);

    public void Begin()
    {
        pending.Clear();
        ruin++;
    }

    /// <summary>
    /// Takes a string out of each of a few trips that pass near one order, as the search on the paper's model does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Around(int centre)
    {
        var longest = Math.Min(settings.LongestString, plan.Ledger.MeanTripLength);
        var (strings, skipped) = (StopString.DrawCount(settings, longest, rng), 1 + rng.Next((int)(2 * settings.MeanRemoved)));
        var neighbours = model.Neighbours[centre];
        for (var next = -1; next < neighbours.Length && (strings > 0 || skipped > 0); next++)
        {
            var node = next < 0 ? centre : neighbours[next];
            if (plan.TripOf[node] is not { } trip)
            {
                skipped -= skipped > 0 && List(node) ? 1 : 0;
            }
            else if (strings > 0 && trip.Mark != -ruin)
            {
                (trip.Mark, strings) = (-ruin, strings - 1);
                TakeString(trip, node, longest);
            }
            else if (strings == 0)
            {
                skipped--;
            }
        }

        for (var tries = Math.Min(MostMissingTried, plan.Missing.Count); tries > 0; tries--)
        {
            List(plan.Missing.Draw(rng));
        }
    }

    /// <summary>Lists orders that are out of the plan.</summary>
    public void ListAll(IEnumerable<int> absent)
    {
        foreach (var node in absent)
        {
            List(node);
        }
    }

    public void TakeAll(BlockTrip trip) => Take(trip, trip.Itinerary.Stops.ToArray());

    /// <summary>Takes stops from one end of a trip until the rest fit.</summary>
    public void Lighten(BlockTrip trip, LoadSegment capacity)
    {
        var fromFront = rng.Next(2) == 0;
        while (!trip.Itinerary.Load.Fits(capacity))
        {
            Take(trip, [trip.Itinerary.Stops[fromFront ? 0 : ^1]]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeString(BlockTrip trip, int node, double longest)
    {
        var stops = trip.Itinerary.Stops;
        var drawn = StopString.Draw(stops, node, longest, rng);
        for (var i = 0; i < drawn.Length; i++)
        {
            taken[i] = stops[drawn[i]];
        }

        Take(trip, taken.AsSpan(0, drawn.Length));
    }

    private void Take(BlockTrip trip, ReadOnlySpan<int> nodes)
    {
        plan.Remove(trip, nodes);
        foreach (var node in nodes)
        {
            List(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool List(int node)
    {
        if (listedIn[node] == ruin)
        {
            return false;
        }

        listedIn[node] = ruin;
        pending.Add(node);
        return true;
    }
}
