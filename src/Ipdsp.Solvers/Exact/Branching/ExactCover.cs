namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Puts plans together from enumerated routes, depth first and without an LP. The reduced costs of a better plan add up to
/// less than the gap, which prunes hard; so this finds the tight packings that local search misses, and often ends a node.
/// </summary>
/// <param name="proof">One that this <see cref="Suits"/>. It takes the plans.</param>
/// <param name="pool">Elementary routes.</param>
/// <param name="bound">The one that the prices give.</param>
internal sealed class ExactCover(Proof proof, Node node, IEnumerable<Column> pool, Prices prices, double bound)
{
    // A set of customers is one number of 128 bits.
    private const int MostCustomers = 127;

    // Faster growth repeats less work, and spends more of it under a poor first choice.
    private const double AllowanceGrowth = 1.6;

    private readonly Column[] routes = [.. pool.OrderBy(prices.Of)];
    private readonly int mostRoutes = Math.Min(node.MostRoutes, proof.MostRoutes);
    private readonly Stack<int> chosen = [];

    // The routes that still fit, by rising reduced cost, after each that is chosen.
    private readonly List<Option[]> levels = [];
    private long workLeft = proof.Settings.CoverWork;

    private double Gap => proof.CutoffOf(node) - bound;

    public static bool Suits(Proof proof) =>
        proof.Network.AreRoutesIndependent && proof.Network.Nodes - 1 <= MostCustomers && proof.Settings.CoverWork > 0;

    /// <summary>Offers the plans that it finds. True if it has shown that the pool holds none below the cutoff.</summary>
    public bool Exhausts()
    {
        Option[] all = [.. routes.Select((route, i) => new Option(VisitsOf(route.Stops), Math.Max(0, prices.Of(route)), i))];
        var everyone = VisitsOf([.. Enumerable.Range(1, proof.Network.Nodes - 1)]);

        // The allowance widens by stages, so that the work is not all spent under one poor first choice.
        for (var allowance = Math.Min(Gap, proof.MeanArc) / 8; workLeft > 0; allowance *= AllowanceGrowth)
        {
            Complete(everyone, all, spent: 0, allowance);
            if (allowance >= Gap)
            {
                break;
            }
        }

        return workLeft > 0;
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

        if (levels.Count == chosen.Count)
        {
            levels.Add(new Option[routes.Length]);
        }

        var (kept, limit) = (levels[chosen.Count], Math.Min(allowance, Gap));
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
