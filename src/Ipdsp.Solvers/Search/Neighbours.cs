using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>Finds each customer's nearest customers, without looking at every pair when there are positions.</summary>
internal static class Neighbours
{
    /// <summary>For each node but the plant, up to <paramref name="most"/> other customers, nearest first.</summary>
    public static int[][] Of(Roads problem, int most)
    {
        var lists = new int[problem.Nodes][];
        lists[0] = [];
        var nearest = new Shortlist(Math.Min(most, problem.Customers - 1));
        if (problem.Instance.TravelCosts.IsMatrix || problem.LacksRoads)
        {
            CompareAll(problem, nearest, lists);
        }
        else
        {
            ScanAlongX(SitesOf(problem.Instance), nearest, lists);
        }

        return lists;
    }

    /// <summary>The plant, and then a walk from each customer to its nearest not yet listed, afresh at a dead end.</summary>
    public static int[] WalkingOrder(int[][] neighbours)
    {
        var order = new List<int>(neighbours.Length) { 0 };
        var numbered = new bool[neighbours.Length];
        for (var centre = 1; centre < neighbours.Length; centre++)
        {
            for (var node = centre; node > 0 && !numbered[node];)
            {
                numbered[node] = true;
                order.Add(node);
                var list = neighbours[node];
                node = 0;
                for (var i = 0; i < list.Length && node == 0; i++)
                {
                    node = numbered[list[i]] ? 0 : list[i];
                }
            }
        }

        return [.. order];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CompareAll(Roads problem, Shortlist nearest, int[][] lists)
    {
        for (var node = 1; node < problem.Nodes; node++)
        {
            for (var step = 1; step < problem.Customers; step++)
            {
                var other = node + step > problem.Customers ? node + step - problem.Customers : node + step;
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
    private static Site[] SitesOf(Instance instance) => [.. instance.Customers.Select((customer, index) =>
    {
        var (x, y) = customer.Position ?? default;
        var ring = double.CosPi(y / 180);
        return instance.TravelCosts.Speed is null
            ? new Site(index + 1, x, y, 0)
            : new Site(index + 1, double.SinPi(y / 180), ring * double.CosPi(x / 180), ring * double.SinPi(x / 180));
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
