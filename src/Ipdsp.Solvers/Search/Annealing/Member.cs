namespace Ipdsp.Solvers.Search;

/// <summary>A feasible plan of a population, with each customer in one of its routes. It never changes.</summary>
internal class Member
{
    // What lies before a route's first customer and after its last, whichever plant that is.
    private const int End = -1;

    private readonly int[] previous;
    private readonly int[] next;

    public Member(int[][] routes, double cost, int nodes)
    {
        (Routes, Cost, RouteOf, previous, next) = (routes, cost, new int[nodes], new int[nodes], new int[nodes]);
        Keys = new long[routes.Length];
        for (var index = 0; index < routes.Length; index++)
        {
            var route = routes[index];
            for (var stop = 0; stop < route.Length; stop++)
            {
                var node = route[stop];
                var (before, after) = (stop > 0 ? route[stop - 1] : End, stop + 1 < route.Length ? route[stop + 1] : End);
                (RouteOf[node], previous[node], next[node]) = (index, before, after);
                Keys[index] += Hash(before, node) + (after == End ? Hash(node, End) : 0);
            }
        }
    }

    public int[][] Routes { get; }

    public double Cost { get; }

    /// <summary>By route: a hash of its legs.</summary>
    public long[] Keys { get; }

    /// <summary>By node.</summary>
    public int[] RouteOf { get; }

    /// <summary>Whether a customer lies between other stops than in the other plan, in either direction.</summary>
    public bool DiffersAt(int node, Member other) =>
        (previous[node], next[node]) != (other.previous[node], other.next[node])
        && (previous[node], next[node]) != (other.next[node], other.previous[node]);

    /// <summary>The number of customers at which two plans differ.</summary>
    public int DistanceTo(Member other)
    {
        var distance = 0;
        for (var node = 0; node < next.Length; node++)
        {
            distance += DiffersAt(node, other) ? 1 : 0;
        }

        return distance;
    }

    private static long Hash(int one, int other) => (long)new Rng((Math.Min(one, other) << 16) + Math.Max(one, other)).NextBits();
}
