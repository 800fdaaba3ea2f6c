namespace Ipdsp.Solvers.Search;

/// <summary>Finds each customer's nearest customers, without looking at every pair when there are positions.</summary>
internal static class Neighbours
{
    // A ruin goes down the list until it has met a few trips. On long routes that takes about so many.
    public const int Most = 64;

    // The legs of a good plan mostly lead to one of so many nearest.
    private const int TypicalLegs = 5;

    // A matrix may mark a missing road with a huge cost. One so many times the lower quartile must not set the scale.
    private const double Outlier = 1_000;

    /// <summary>By place: for an order up to <paramref name="most"/> others, nearest first, and for a plant none.</summary>
    public static int[][] Of(Roads problem, int most = Most)
    {
        int[][] lists = [.. Enumerable.Repeat<int[]>([], problem.Nodes)];
        var nearest = new Shortlist(Math.Min(most, problem.Customers - 1));
        if (problem.Instance.TravelCosts.IsMatrix || problem.LacksRoads)
        {
            CompareAll(problem, nearest, lists);
        }
        else
        {
            ScanAlongX(SitesOf(problem), nearest, lists);
        }

        return lists;
    }

    /// <summary>The unit of temperature: the mean cost between an order and its nearest few.</summary>
    public static double MeanLeg(int[][] neighbours, Func<int, int, double> costOf, double noRoad)
    {
        IEnumerable<double> LegsOf(int[] nearest, int order) => nearest
            .Select(other => Math.Min(costOf(order, other), costOf(other, order)))
            .Where(cost => cost > 0 && cost < noRoad)
            .Take(TypicalLegs);

        double[] legs = [.. neighbours.SelectMany(LegsOf).DefaultIfEmpty(1).Order()];
        return legs.Where(leg => leg <= Outlier * legs[legs.Length / 4]).Average();
    }

    /// <summary>A walk from each order to its nearest not yet listed, afresh at a dead end.</summary>
    public static int[] WalkingOrder(Roads problem, int[][] neighbours)
    {
        var walk = new List<int>(neighbours.Length);
        var numbered = new bool[neighbours.Length];
        foreach (var centre in problem.AllOrders.Where(order => !numbered[order]))
        {
            for (int? next = centre; next is { } order; next = FirstUnlisted(neighbours[order]))
            {
                numbered[order] = true;
                walk.Add(order);
            }
        }

        return [.. walk];

        int? FirstUnlisted(int[] nearest) =>
            Array.FindIndex(nearest, order => !numbered[order]) is >= 0 and var index ? nearest[index] : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CompareAll(Roads problem, Shortlist nearest, int[][] lists)
    {
        for (var node = problem.FirstOrder; node < problem.Nodes; node++)
        {
            for (var step = 1; step < problem.Customers; step++)
            {
                var other = node + step >= problem.Nodes ? node + step - problem.Customers : node + step;
                nearest.Consider(other, Math.Min(problem.Cost(node, other), problem.Cost(other, node)));
            }

            lists[node] = nearest.Take();
        }
    }

    // Walks outwards in the order of x, until x alone is further away than the furthest of the shortlist.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ScanAlongX(Site[] sites, Shortlist nearest, int[][] lists)
    {
        Array.Sort(Array.ConvertAll(sites, site => site.X), sites);
        for (var index = 0; index < sites.Length; index++)
        {
            var (here, open) = (sites[index], true);
            for (var step = 1; open; step++)
            {
                open = (index >= step && Visit(here, sites[index - step], nearest))
                    | (index + step < sites.Length && Visit(here, sites[index + step], nearest));
            }

            lists[here.Node] = nearest.Take();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Visit(in Site here, in Site there, Shortlist nearest)
    {
        var (dx, dy, dz) = (here.X - there.X, here.Y - there.Y, here.Z - there.Z);
        nearest.Consider(there.Node, (dx * dx) + (dy * dy) + (dz * dz));
        return dx * dx < nearest.Furthest;
    }

    // On the globe, chords through the unit sphere rank pairs as great circles do.
    private static Site[] SitesOf(Roads problem) => [.. problem.AllOrders.Select(order =>
    {
        var (x, y) = problem.Instance.PositionOf(order);
        var ring = double.CosPi(y / 180);
        return problem.Instance.TravelCosts.Speed is null
            ? new Site(order, x, y, 0)
            : new Site(order, double.SinPi(y / 180), ring * double.CosPi(x / 180), ring * double.SinPi(x / 180));
    })];

    private readonly record struct Site(int Node, double X, double Y, double Z);

    /// <summary>The nearest few of the nodes considered, kept in order.</summary>
    private sealed class Shortlist(int size)
    {
        private readonly int[] nodes = new int[size];
        private readonly double[] distances = new double[size];
        private int count;

        public double Furthest { get; private set; } = double.PositiveInfinity;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Consider(int node, double distance)
        {
            if (distance >= Furthest)
            {
                return;
            }

            var slot = count < nodes.Length ? count++ : count - 1;
            for (; slot > 0 && distances[slot - 1] > distance; slot--)
            {
                (nodes[slot], distances[slot]) = (nodes[slot - 1], distances[slot - 1]);
            }

            (nodes[slot], distances[slot]) = (node, distance);
            Furthest = count == nodes.Length ? distances[count - 1] : Furthest;
        }

        public int[] Take()
        {
            var taken = nodes[..count];
            (count, Furthest) = (0, double.PositiveInfinity);
            return taken;
        }
    }
}
