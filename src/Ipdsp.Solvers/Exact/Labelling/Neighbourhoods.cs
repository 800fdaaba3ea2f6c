namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The ng-route relaxation (Baldacci, Mingozzi and Roberti 2011): a route remembers a customer only while it stays among those
/// who have that customer for a neighbour, and may return to whom it has forgotten. When such a cycle matters, the customer is
/// remembered along its edges too (Bulhões, Sadykov and Uchoa 2018). Each node has a bit for each who is remembered there.
/// </summary>
internal sealed class Neighbourhoods
{
    public const int Largest = 64;

    private readonly int nodes;
    private readonly SortedSet<int>[] remembered;

    // By customer: the arcs along which it is remembered, each with its reverse.
    private readonly HashSet<(int From, int To)>[] arcs;
    private readonly Transition[] transitions;
    private bool hasGrown = true;

    public Neighbourhoods(Roads roads, int size)
    {
        (nodes, transitions) = (roads.Nodes, new Transition[roads.Nodes * roads.Nodes]);
        var customers = Enumerable.Range(1, nodes - 1);
        IEnumerable<int> Nearest(int node) =>
            customers.Where(other => other != node).OrderBy(other => roads.Cost(node, other) + roads.Cost(other, node));
        remembered = [[], .. customers.Select(node => new SortedSet<int>(Nearest(node).Take(size)))];
        arcs = [.. Enumerable.Range(0, nodes).Select(customer =>
        {
            int[] near = [.. customers.Where(node => node == customer || remembered[node].Contains(customer))];
            return near.SelectMany(_ => near, (from, to) => (from, to)).Where(arc => arc.from != arc.to).ToHashSet();
        })];
    }

    /// <summary>What a label remembers as it goes from one node to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Transition Along(int from, int to)
    {
        if (hasGrown)
        {
            AssignBits();
        }

        return transitions[(from * nodes) + to];
    }

    /// <summary>In the order of their bits.</summary>
    public IEnumerable<int> RememberedAt(int node) => remembered[node];

    public bool Allows(int[] path)
    {
        var memory = 0UL;
        for (var i = 1; i < path.Length; i++)
        {
            var transition = Along(path[i - 1], path[i]);
            if (transition.Forbids(memory))
            {
                return false;
            }

            memory = transition.Of(memory);
        }

        return true;
    }

    /// <summary>
    /// Forbids the path's cycles, as far as <paramref name="limit"/> bits at each node can. False if nothing changed.
    /// </summary>
    public bool ForbidCycles(ReadOnlySpan<int> stops, int limit = Largest)
    {
        var hasChanged = false;
        for (var first = 0; first < stops.Length; first++)
        {
            var (repeated, length) = (stops[first], stops[(first + 1)..].IndexOf(stops[first]));
            var between = stops.Slice(first + 1, Math.Max(0, length)).ToArray();
            if (length > 0 && between.All(node => remembered[node].Contains(repeated) || remembered[node].Count < limit))
            {
                Array.ForEach(between, node => remembered[node].Add(repeated));
                foreach (var (from, to) in between.Prepend(repeated).Zip(between.Append(repeated)))
                {
                    hasChanged |= arcs[repeated].Add((from, to)) | arcs[repeated].Add((to, from));
                }
            }
        }

        hasGrown |= hasChanged;
        return hasChanged;
    }

    private void AssignBits()
    {
        var lists = Array.ConvertAll(remembered, set => set.ToArray());
        Array.Clear(transitions);
        for (var customer = 1; customer < nodes; customer++)
        {
            ulong BitAt(int node) => 1UL << Array.BinarySearch(lists[node], customer);
            foreach (var (from, to) in arcs[customer])
            {
                ref var transition = ref transitions[(from * nodes) + to];
                transition = to == customer ? transition with { Next = BitAt(from) }
                    : from == customer ? transition with { Left = BitAt(to) }
                    : transition with { Others = transition.Others.With(BitAt(from), BitAt(to)) };
            }
        }

        hasGrown = false;
    }

    /// <summary>One arc's effect on a memory.</summary>
    /// <param name="Next">The bit by which the node that is left remembers the next.</param>
    /// <param name="Others">Whom both remember.</param>
    /// <param name="Left">The bit by which the next node remembers the one that is left.</param>
    internal readonly record struct Transition(ulong Next, BitMapping Others, ulong Left)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Forbids(ulong memory) => (memory & Next) != 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Of(ulong memory) => Others.Of(memory) | Left;
    }
}
