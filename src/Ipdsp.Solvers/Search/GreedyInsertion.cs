using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The recreate: puts each customer into the cheapest gap of the tours just changed, its neighbours' tours and two with
/// room to spare, now and then overlooking a gap so that the outcome varies.
/// </summary>
internal sealed class GreedyInsertion(SearchGraph graph, WorkingSolution solution, PenalisedCost penalised, Rng rng)
{
    private const int NewTour = -1;
    private const int NoTour = -2;
    private const int NeighboursTried = 4;
    private const int LooksPerRoomyTour = 6;
    private const int MeanGapsPerBlink = 100;

    private readonly double[] keys = new double[graph.Nodes];
    private readonly double[] computedCosts = new double[graph.IsTabulated ? 0 : graph.Nodes];
    private readonly Detours detours = new(graph.Nodes);
    private readonly long[] triedIn = new long[solution.MostTours];
    private long insertion;
    private int untilBlink = int.MaxValue;
    private int rotation;
    private double bestPrice;
    private int bestTour;
    private int bestGap;

    /// <summary>Inserts them all, but gives up once the change costs more than <paramref name="allowance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool InsertAll(Span<int> nodes, double allowance)
    {
        Arrange(nodes);
        untilBlink = Math.Min(untilBlink, 2 * MeanGapsPerBlink);

        // A tour that ends far away may still pass the door on a long leg, or have the room that no near tour has.
        ReadOnlySpan<int> roomy = [NextRoomyTour(), NextRoomyTour()];
        var change = solution.Change(penalised);
        foreach (var node in nodes)
        {
            if (!Insert(node, allowance - change, roomy))
            {
                return false;
            }

            change += bestPrice;
        }

        return true;
    }

    /// <summary>Inserts one customer, if that can be done for less than <paramref name="most"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Insert(int node, double most, ReadOnlySpan<int> furtherTours)
    {
        ref var order = ref graph.Orders[node];
        var alone = penalised.Vehicle(order.Size) + order.RoundTrip
            + (penalised.PerStaleness * graph.Freshness.Staleness(Freshness.Age(order.Processing, order.DirectTime)));
        (bestPrice, bestTour, bestGap) =
            alone < most && solution.Count < solution.MostTours ? (alone, NewTour, 0) : (most, NoTour, 0);
        insertion++;
        foreach (var index in solution.Touched)
        {
            Try(index, node, order);
        }

        var neighbours = graph.Neighbours[node];
        foreach (var neighbour in neighbours.AsSpan(0, Math.Min(neighbours.Length, NeighboursTried)))
        {
            if (solution.TourOf[neighbour] is var index and not WorkingSolution.Nowhere && triedIn[index] != insertion)
            {
                Try(index, node, order);
            }
        }

        foreach (var index in furtherTours)
        {
            Try(index, node, order);
        }

        if (bestTour == NoTour)
        {
            return false;
        }

        solution.Insert(node, bestTour == NewTour ? solution.Open() : bestTour, bestGap);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextRoomyTour()
    {
        var (least, roomiest) = (double.PositiveInfinity, 0);
        for (var look = Math.Min(LooksPerRoomyTour, (solution.Count + 1) / 2); look > 0; look--)
        {
            rotation = rotation + 1 < solution.Count ? rotation + 1 : 0;
            var size = solution.IsTouched(rotation) ? double.MaxValue : solution[rotation].Size;
            (least, roomiest) = size < least ? (size, rotation) : (least, roomiest);
        }

        return roomiest;
    }

    // Most tours are ruled out by their totals: wherever the order goes, the first stop waits for all production.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try(int index, int node, in Order order)
    {
        var tour = solution[index];
        var forLoad = penalised.PerOverload * double.MaxNative(0, order.Demand - tour.SpareLoad);
        var leastForAge = 0.0;
        if (graph.IsPerishable)
        {
            var wait = Freshness.Age(order.Processing, double.MinNative(tour.Lead, order.DirectTime));
            leastForAge = penalised.PerStaleness * double.MaxNative(0, wait - tour.SpareWait);
        }

        var isNew = triedIn[index] != insertion;
        triedIn[index] = insertion;
        if (forLoad + leastForAge < bestPrice & isNew)
        {
            var forVehicle = penalised.Vehicle(tour.Size + order.Size) - penalised.Vehicle(tour.Size);
            Scan(tour, index, node, forLoad + forVehicle, leastForAge);
        }
    }

    // The shortest detour nearly always decides. The other gaps get a look only if it adds staleness or is overlooked.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(Tour tour, int index, int node, double tourPrice, double leastForAge)
    {
        var costsTo = graph.IsTabulated ? graph.CostsTo(node) : graph.ComputeCosts(node, tour.Nodes[1..], computedCosts);
        var costsFrom = graph.IsTabulated ? graph.CostsFrom(node) : costsTo;
        var shortest = detours.Measure(tour, costsTo, costsFrom);
        var leastPrice = tourPrice + detours[shortest] + leastForAge;
        for (var turn = 0; turn <= tour.Count && leastPrice < bestPrice; turn++)
        {
            var gap = turn == 0 ? shortest : turn == shortest ? 0 : turn;
            var price = tourPrice + detours[gap];
            if (price + leastForAge >= bestPrice)
            {
                continue;
            }

            if (graph.IsPerishable)
            {
                var worstAge = tour.WorstAgeWith(node, gap, costsTo[tour.Nodes[gap]], costsFrom[tour.Nodes[gap + 1]]);
                price += penalised.PerStaleness * (graph.Freshness.Staleness(worstAge) - tour.Staleness);
            }

            if (price < bestPrice && !Blinks())
            {
                (bestPrice, bestTour, bestGap) = (price, index, gap);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Blinks()
    {
        if (--untilBlink > 0)
        {
            return false;
        }

        untilBlink = 1 + rng.Next(2 * MeanGapsPerBlink);
        return true;
    }

    // At random, largest first, furthest first or nearest first, in the proportions 4 : 4 : 2 : 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrange(Span<int> nodes)
    {
        rng.Shuffle(nodes);
        var rule = rng.Next(11);
        for (var i = 0; i < nodes.Length && rule >= 4; i++)
        {
            var (node, slot) = (nodes[i], i);
            ref var order = ref graph.Orders[node];
            var key = rule < 8 ? -order.Size : rule < 10 ? -order.DirectTime : order.DirectTime;
            for (; slot > 0 && keys[slot - 1] > key; slot--)
            {
                (nodes[slot], keys[slot]) = (nodes[slot - 1], keys[slot - 1]);
            }

            (nodes[slot], keys[slot]) = (node, key);
        }
    }
}
