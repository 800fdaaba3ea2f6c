using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The recreate: puts each customer into the cheapest gap of the tours just changed, its neighbours' tours and a few
/// others, now and then overlooking a gap so that the outcome varies.
/// </summary>
internal sealed class GreedyInsertion(Network network, Draft draft, Prices prices, Rng rng)
{
    private const int NewTour = -1;

    private readonly double[] keys = new double[network.Nodes];
    private readonly double[] computedCosts = new double[network.IsTabulated ? 0 : network.Nodes];
    private readonly long[] triedIn = new long[draft.MostTours];
    private long insertion;
    private int untilBlink = int.MaxValue;
    private int rotation;
    private double bestPrice;
    private int bestTour;
    private int bestGap;

    /// <summary>Inserts them all, unless the change is sure to cost more than <paramref name="allowance"/> first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool InsertAll(Span<int> nodes, double allowance)
    {
        Arrange(nodes);
        var change = draft.Change(prices);
        untilBlink = Math.Min(untilBlink, (int)Knob.Blink);
        foreach (var node in nodes)
        {
            // A new first stop can make a stale tour fresh, so staleness is not yet lost money.
            var left = allowance - change + (network.IsPerishable ? prices.PerStaleness * Staleness() : 0);
            if (!Insert(node, left))
            {
                return false;
            }

            change += bestPrice;
        }

        return change < allowance;
    }

    /// <summary>Inserts one customer, if that can be done for less than <paramref name="most"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Insert(int node, double most)
    {
        ref var order = ref network.Orders[node];
        (bestPrice, bestTour, bestGap) = (most, int.MinValue, 0);
        insertion++;
        if (draft.Count < draft.MostTours)
        {
            var alone = prices.Vehicle(order.Size) + network.Cost(0, node) + network.Cost(node, 0)
                + (prices.PerStaleness * double.MaxNative(0, order.DirectTime + order.Processing - network.ShelfLife));
            (bestPrice, bestTour) = alone < most ? (alone, NewTour) : (most, int.MinValue);
        }

        foreach (var index in draft.Touched)
        {
            Try(index, node, order);
        }

        if (draft.Count > Knob.Near + Knob.Window)
        {
            var neighbours = network.Neighbours[node];
            foreach (var neighbour in neighbours.AsSpan(0, Math.Min(neighbours.Length, Knob.Near)))
            {
                if (draft.TourOf[neighbour] is var index and not Draft.Nowhere)
                {
                    Try(index, node, order);
                }
            }
        }

        // A tour that ends far away may still pass the door on a long leg, or have the room that no near tour has.
        for (var left = draft.Count > Knob.Near + Knob.Window ? Knob.Window : draft.Count; left > 0; left--)
        {
            rotation = rotation + 1 < draft.Count ? rotation + 1 : 0;
            Try(rotation, node, order);
        }

        if (bestTour == int.MinValue)
        {
            return false;
        }

        draft.Insert(node, bestTour == NewTour ? draft.Open() : bestTour, bestGap);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Staleness()
    {
        var staleness = 0.0;
        foreach (var index in draft.Touched)
        {
            staleness += draft[index].Staleness;
        }

        return staleness;
    }

    // Most tours are ruled out by their totals: wherever the order goes, the first stop waits for all production.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try(int index, int node, in Order order)
    {
        var tour = draft[index];
        var price = prices.PerOverload * (double.MaxNative(0, tour.Load + order.Demand - network.Capacity) - tour.Overload);
        var firstAge = tour.Processing + order.Processing + double.MinNative(tour.Lead, order.DirectTime);
        var leastForAge = prices.PerStaleness * (double.MaxNative(0, firstAge - network.ShelfLife) - tour.Staleness);
        if (price + leastForAge < bestPrice && triedIn[index] != insertion)
        {
            triedIn[index] = insertion;
            Scan(index, node, price + prices.Vehicle(tour.Size + order.Size) - prices.Vehicle(tour.Size), leastForAge);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(int index, int node, double tourPrice, double leastForAge)
    {
        var tour = draft[index];
        var legs = tour.Legs;

        // Every node of a tour is a valid index of both rows, so the loop does without bounds checks.
        ref var nodes = ref MemoryMarshal.GetReference(tour.Nodes);
        ref var costsTo = ref MemoryMarshal.GetReference(network.IsTabulated ? network.CostsTo(node) : ComputeCosts(tour, node));
        ref var costsFrom = ref network.IsTabulated ? ref MemoryMarshal.GetReference(network.CostsFrom(node)) : ref costsTo;
        var longestDetour = bestPrice - tourPrice - leastForAge;
        for (var gap = 0; gap < legs.Length; gap++)
        {
            var legIn = Unsafe.Add(ref costsTo, Unsafe.Add(ref nodes, gap));
            var legOut = Unsafe.Add(ref costsFrom, Unsafe.Add(ref nodes, gap + 1));
            var detour = legIn + legOut - legs[gap];
            if (detour >= longestDetour)
            {
                continue;
            }

            var price = tourPrice + detour;
            if (network.IsPerishable)
            {
                var staleness = double.MaxNative(0, tour.WorstAgeWith(node, gap, legIn, legOut) - network.ShelfLife);
                price += prices.PerStaleness * (staleness - tour.Staleness);
            }

            if (price < bestPrice && !Blinks())
            {
                (bestPrice, bestTour, bestGap) = (price, index, gap);
                longestDetour = price - tourPrice - leastForAge;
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

        untilBlink = 1 + rng.Next((int)Knob.Blink);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<double> ComputeCosts(Tour tour, int node)
    {
        foreach (var other in tour.Nodes[1..])
        {
            computedCosts[other] = network.Cost(node, other);
        }

        return computedCosts;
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
            ref var order = ref network.Orders[node];
            var key = rule < 8 ? -order.Size : rule < 10 ? -order.DirectTime : order.DirectTime;
            for (; slot > 0 && keys[slot - 1] > key; slot--)
            {
                (nodes[slot], keys[slot]) = (nodes[slot - 1], keys[slot - 1]);
            }

            (nodes[slot], keys[slot]) = (node, key);
        }
    }
}
