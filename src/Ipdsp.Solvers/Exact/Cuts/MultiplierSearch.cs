namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Looks for violated rank-1 cuts of one pattern of multipliers. From two customers who share routes it fills the pattern
/// greedily, and then exchanges one customer at a time while that pays.
/// </summary>
/// <param name="routes">Of the solution.</param>
/// <param name="visiting">By customer: the routes, once for each visit.</param>
/// <param name="parts">The pattern's denominator.</param>
/// <param name="shares">Its numerators.</param>
internal sealed class MultiplierSearch((int[] Stops, double Value)[] routes, int[][] visiting, int parts, int[] shares)
{
    // Partners that nearly always or hardly ever share a route give no cut. The likeliest share a little over half.
    private const double LeastShared = 0.15;
    private const double BestShared = 0.55;
    private const double MostShared = 0.95;

    // Exchanges seldom make up for more than this.
    private const double Hopeless = -0.3;

    // A cut that is broken by less hardly moves the bound, and slows the labels like any other.
    private const double LeastViolation = 0.02;

    // Of the patterns of up to five rows that no others imply, those in halves and thirds; and a single half, against cycles.
    // Each is tried from every customer with so many of its partners.
    private static readonly (int Parts, int[] Shares, int Partners)[] Patterns =
    [
        (2, [1], 0),
        (2, [1, 1, 1], 30),
        (2, [1, 1, 1, 1, 1], 3),
        (3, [2, 1, 1, 1], 4),
        (3, [1, 1, 1, 1, 1], 2),
        (3, [2, 2, 2, 1, 1], 2),
    ];

    private readonly int[] members = new int[shares.Length];

    // By route: the shares that it has gathered.
    private readonly int[] sums = new int[routes.Length];

    // By share and customer: the weight of the routes in which that would make a whole. It is a guess for a route with a cycle.
    private readonly double[][] gains = [[], new double[visiting.Length], new double[visiting.Length]];
    private double wholes;

    private double Violation => wholes - (shares.Sum() / parts);

    /// <summary>With their violations.</summary>
    public static Dictionary<Multipliers, double> Violated(int nodes, (int[] Stops, double Value)[] routes)
    {
        var visits = routes.SelectMany((route, index) => route.Stops.Select(stop => (stop, index)))
            .ToLookup(visit => visit.stop, visit => visit.index);
        int[][] visiting = [.. Enumerable.Range(0, nodes).Select(node => visits[node].ToArray())];
        var searches = Array.ConvertAll(Patterns, each => new MultiplierSearch(routes, visiting, each.Parts, each.Shares));
        Dictionary<Multipliers, double> found = [];
        for (var first = 1; first < nodes; first++)
        {
            var partners = visiting[first].SelectMany(route => routes[route].Stops.Select(stop => (stop, routes[route].Value)))
                .AggregateBy(visit => visit.stop, 0.0, (sum, visit) => sum + visit.Value)
                .Where(partner => partner.Key != first && partner.Value is > LeastShared and < MostShared)
                .OrderBy(partner => Math.Abs(partner.Value - BestShared)).Select(partner => partner.Key).ToList();
            searches[0].From([first], found);
            foreach (var (search, pattern) in searches.Zip(Patterns))
            {
                partners.Take(pattern.Partners).ToList().ForEach(second => search.From([first, second], found));
            }
        }

        return found;
    }

    private void From(ReadOnlySpan<int> seeds, Dictionary<Multipliers, double> found)
    {
        for (var place = 0; place < members.Length; place++)
        {
            Put(place, place < seeds.Length ? seeds[place] : Best(shares[place]));
        }

        if (members.Length > 3)
        {
            Exchange();
        }

        if (Violation > LeastViolation && !members.Contains(0))
        {
            found[new(parts, [.. members.Zip(shares).Order()])] = Violation;
        }

        Array.Clear(members);
        Array.Clear(sums);
        Array.ForEach(gains, byNode => Array.Clear(byNode));
        wholes = 0;
    }

    private void Exchange()
    {
        var (turns, unchanged) = (3 * members.Length, 0);
        for (var turn = 0; turn < turns && unchanged < members.Length && Violation > Hopeless; turn++)
        {
            var place = turn % members.Length;
            var (before, byNode) = (members[place], gains[shares[place]]);
            Put(place, 0);
            var best = Best(shares[place]);
            Put(place, byNode[best] > byNode[before] + 1e-6 ? best : before);
            unchanged = members[place] == before ? unchanged + 1 : 1;
        }
    }

    // 0 if nobody would add anything.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Best(int share)
    {
        var (best, most, byNode) = (0, 1e-6, gains[share]);
        for (var node = 1; node < byNode.Length; node++)
        {
            (best, most) = byNode[node] > most && !members.Contains(node) ? (node, byNode[node]) : (best, most);
        }

        return best;
    }

    private void Put(int place, int node)
    {
        Count(members[place], -shares[place]);
        Count(members[place] = node, shares[place]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int node, int share)
    {
        foreach (var route in visiting[node])
        {
            var ((stops, value), before, after) = (routes[route], sums[route], sums[route] += share);
            wholes += value * ((after / parts) - (before / parts));
            for (var more = 1; more < parts; more++)
            {
                var (change, byNode) = ((((after % parts) + more) / parts) - (((before % parts) + more) / parts), gains[more]);
                foreach (var stop in change == 0 ? [] : stops)
                {
                    byNode[stop] += change * value;
                }
            }
        }
    }
}
