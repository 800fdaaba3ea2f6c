namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Keeps each route that it is offered once. Where routes are independent, it keeps only those of the lowest rank among the
/// routes through the same customers.
/// </summary>
internal sealed class RouteTable(Network network, Ranking ranking)
{
    // About as many misses of the cache as a core waits for at once.
    private const int BatchSize = 32;

    // A fuller table takes less memory, and more steps to find a free cell.
    private const double MostFill = 0.85;

    private readonly PackedRoutes routes = new(network.Nodes);
    private readonly (uint Tag, int Length)[] batch = new (uint, int)[BatchSize];
    private readonly ushort[] batchStops = new ushort[BatchSize * network.Nodes];
    private readonly (uint Tag, int Place)[] firstCells = new (uint, int)[BatchSize];
    private int waiting;

    // By node: the last comparison of two routes in which it was met.
    private readonly long[] metIn = new long[network.Nodes];
    private long comparisons;

    // An open hash table. An empty cell has the tag 0.
    private (uint Tag, int Place)[] cells = new (uint, int)[64];

    /// <summary>Leaves out the last few that were offered.</summary>
    public int Count => routes.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(ReadOnlySpan<ushort> head, ReadOnlySpan<ushort> tail)
    {
        var stops = batchStops.AsSpan(waiting * network.Nodes, head.Length + tail.Length);
        head.CopyTo(stops);
        tail.CopyTo(stops[head.Length..]);
        var (hash, turn) = (0UL, network.AreRoutesIndependent ? 1UL : 3);
        foreach (var stop in stops)
        {
            hash = (turn * hash) + ranking.Signatures[stop];
        }

        batch[waiting++] = ((uint)(hash >> 32) | 1, stops.Length);
        if (waiting == BatchSize)
        {
            Flush();
        }
    }

    public PackedRoutes Finish()
    {
        Flush();
        return routes;
    }

    private static bool IsReverse(ReadOnlySpan<ushort> one, ReadOnlySpan<ushort> other)
    {
        var same = 0;
        while (same < one.Length && one[same] == other[^(same + 1)])
        {
            same++;
        }

        return same == one.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellOf(uint tag) => (int)(((ulong)tag * (ulong)cells.Length) >> 32);

    // Nearly every cell and kept route misses the cache. Read first for a whole batch, they are all waited for at once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flush()
    {
        for (var i = 0; i < waiting; i++)
        {
            firstCells[i] = cells[CellOf(batch[i].Tag)];
        }

        for (var i = 0; i < waiting; i++)
        {
            firstCells[i].Place = firstCells[i].Tag == batch[i].Tag ? routes.Touch(firstCells[i].Place) : 0;
        }

        for (var i = 0; i < waiting; i++)
        {
            Keep(batch[i].Tag, batchStops.AsSpan(i * network.Nodes, batch[i].Length));
        }

        waiting = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(uint tag, ReadOnlySpan<ushort> stops)
    {
        var cell = CellOf(tag);
        for (; cells[cell].Tag != 0; cell = (cell + 1) & (cells.Length - 1))
        {
            if (cells[cell].Tag == tag && Absorbs(cells[cell].Place, stops))
            {
                return;
            }
        }

        cells[cell] = (tag, routes.Add(stops));
        if (routes.Count > MostFill * cells.Length)
        {
            Grow();
        }
    }

    // Whether one place will do for both, in which case it gets the better.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Absorbs(int place, ReadOnlySpan<ushort> stops)
    {
        var kept = routes[place];
        if (kept.Length != stops.Length)
        {
            return false;
        }

        if (stops.SequenceEqual(kept) || (network.IsSymmetric && IsReverse(kept, stops)))
        {
            return true;
        }

        var areRivals = network.AreRoutesIndependent && HaveSameCustomers(kept, stops);
        var order = areRivals ? ranking.Ranks.Around(stops).CompareTo(ranking.Ranks.Around(kept)) : 0;
        if (order < 0)
        {
            routes.Write(place, stops);
        }

        return order != 0;
    }

    // In one pass over each, where ContainsAnyExcept would search the one for every stop of the other.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HaveSameCustomers(ReadOnlySpan<ushort> one, ReadOnlySpan<ushort> other)
    {
        var (comparison, areSame) = (++comparisons, true);
        foreach (var stop in other)
        {
            metIn[stop] = comparison;
        }

        foreach (var stop in one)
        {
            areSame &= metIn[stop] == comparison;
        }

        return areSame;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var before = cells;
        cells = new (uint, int)[2 * before.Length];
        foreach (var kept in before)
        {
            var cell = CellOf(kept.Tag);
            while (kept.Tag != 0 && cells[cell].Tag != 0)
            {
                cell = (cell + 1) & (cells.Length - 1);
            }

            cells[cell] = kept.Tag != 0 ? kept : cells[cell];
        }
    }
}
