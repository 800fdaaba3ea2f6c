namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Puts plans together from enumerated routes, depth first and without an LP. The reduced costs of a better plan add up to
/// less than the gap, which prunes hard; so this finds the tight packings that local search misses, and often ends a node.
/// </summary>
internal sealed class ExactCover
{
    // A set of customers is one number of 128 bits.
    private const int MostCustomers = 127;

    // Faster growth repeats less work, and spends more of it under a poor first choice.
    private const double AllowanceGrowth = 1.6;

    private readonly Proof proof;
    private readonly Node node;
    private readonly Column[] routes;
    private readonly double bound;
    private readonly int mostRoutes;
    private readonly Stack<int> chosen = [];

    // The routes that still fit, by rising reduced cost, at each depth.
    private readonly List<Option[]> levels;
    private long workLeft;

    private ExactCover(Proof proof, Node node, IEnumerable<Column> pool, Prices prices, double bound)
    {
        (this.proof, this.node, this.bound, workLeft) = (proof, node, bound, proof.Settings.CoverWork);
        mostRoutes = Math.Min(node.MostRoutes, proof.MostRoutes);
        routes = [.. pool.OrderBy(prices.Of)];
        levels = [[.. routes.Select((route, index) => new Option(VisitsOf(route.Stops), Math.Max(0, prices.Of(route)), index))]];
    }

    private double Gap => proof.CutoffOf(node) - bound;

    public static bool Suits(Proof proof) =>
        proof.Network.AreRoutesIndependent && proof.Network.Nodes - 1 <= MostCustomers && proof.Settings.CoverWork > 0;

    /// <summary>Offers the plans that it finds. True if it has shown that the pool holds none below the cutoff.</summary>
    /// <param name="proof">One that this <see cref="Suits"/>. It takes the plans.</param>
    /// <param name="node">Where they are looked for.</param>
    /// <param name="pool">Elementary routes.</param>
    /// <param name="prices">Of the node's last solution.</param>
    /// <param name="bound">The bound that those prices give.</param>
    public static bool Exhausts(Proof proof, Node node, IEnumerable<Column> pool, Prices prices, double bound)
    {
        // The allowance widens by stages, so that the work is not all spent under one poor first choice.
        var cover = new ExactCover(proof, node, pool, prices, bound);
        var everyone = VisitsOf([.. Enumerable.Range(1, proof.Network.Nodes - 1)]);
        for (var allowance = Math.Min(cover.Gap, proof.MeanArc) / 8; cover.workLeft > 0; allowance *= AllowanceGrowth)
        {
            cover.Complete(everyone, cover.levels[0], spent: 0, allowance);
            if (allowance >= cover.Gap)
            {
                break;
            }
        }

        return cover.workLeft > 0;
    }

    private static UInt128 VisitsOf(ReadOnlySpan<int> stops)
    {
        var visits = UInt128.Zero;
        foreach (var stop in stops)
        {
            visits |= UInt128.One << stop;
        }

        return visits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int KeepFitting(ReadOnlySpan<Option> options, UInt128 taken, double room, Span<Option> kept)
    {
        var count = 0;
        for (var i = 0; i < options.Length && options[i].Cost <= room; i++)
        {
            kept[count] = options[i];
            count += (options[i].Visits & taken) == UInt128.Zero ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Complete(UInt128 unserved, ReadOnlySpan<Option> options, double spent, double allowance)
    {
        if (unserved == UInt128.Zero)
        {
            workLeft = proof.Offer(chosen.Select(route => routes[route])) ? workLeft - 1_000 : 0;
            return;
        }

        if (chosen.Count == mostRoutes || HardestToServe(unserved, options) is not { } customer)
        {
            return;
        }

        if (levels.Count == chosen.Count + 1)
        {
            levels.Add(new Option[routes.Length]);
        }

        var (kept, limit) = (levels[chosen.Count + 1], Math.Min(allowance, Gap));
        for (var i = 0; i < options.Length && spent + options[i].Cost <= limit && workLeft > 0; i++)
        {
            var (visits, cost, route) = options[i];
            if ((visits & customer) != UInt128.Zero)
            {
                var count = KeepFitting(options, visits, limit - spent - cost, kept);
                workLeft = proof.MustStop ? 0 : workLeft - 50 - (10 * count) - (options.Length / 4);
                chosen.Push(route);
                Complete(unserved & ~visits, kept.AsSpan(0, count), spent + cost, allowance);
                chosen.Pop();
            }
        }
    }

    // The bit of the customer with the fewest routes; null if one has none.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private UInt128? HardestToServe(UInt128 unserved, ReadOnlySpan<Option> options)
    {
        var served = UInt128.Zero;
        foreach (ref readonly var option in options)
        {
            served |= option.Visits;
        }

        if (served != unserved)
        {
            return null;
        }

        Span<int> counts = stackalloc int[proof.Network.Nodes];
        foreach (ref readonly var option in options)
        {
            foreach (var stop in routes[option.Route].Stops)
            {
                counts[stop]++;
            }
        }

        var hardest = 0;
        for (var stop = 1; stop < counts.Length; stop++)
        {
            hardest = counts[stop] > 0 && (hardest == 0 || counts[stop] < counts[hardest]) ? stop : hardest;
        }

        return UInt128.One << hardest;
    }

    private readonly record struct Option(UInt128 Visits, double Cost, int Route);
}
