namespace Ipdsp.Solvers.Exact;

/// <summary>The arcs of a graph that are still of use. Each node's list starts with the depot, and then the cheapest.</summary>
internal sealed record ArcSet(Graph Graph, int[][] Successors, int[][] Predecessors)
{
    public bool HasRoutes => Successors[Graph.Depot].Length > 0 && Predecessors[Graph.Depot].Length > 0;

    /// <summary>The arcs that a plan cheaper than <paramref name="cutoff"/> could hold.</summary>
    public static ArcSet Usable(Graph graph, double cutoff)
    {
        var nodes = Enumerable.Range(0, graph.Resources.Nodes);
        int[] Ends(Func<int, (int From, int To)> arcTo)
        {
            double Cost(int end) => graph.Costs[arcTo(end).From, arcTo(end).To];
            int[] ends = [.. nodes.Where(end => Cost(end) < cutoff && graph.MayUse(arcTo(end).From, arcTo(end).To))];
            Array.Sort(Array.ConvertAll(ends, end => end == Graph.Depot ? -1 : Cost(end)), ends);
            return ends;
        }

        return new(graph, [.. nodes.Select(from => Ends(to => (from, to)))], [.. nodes.Select(to => Ends(from => (from, to)))]);
    }

    /// <summary>The lists that lose nothing are shared.</summary>
    public ArcSet Where(Func<int, int, bool> keeps)
    {
        static int[] Kept(int[] ends, Predicate<int> stays) => Array.TrueForAll(ends, stays) ? ends : Array.FindAll(ends, stays);
        return new(
            Graph,
            [.. Successors.Select((heads, from) => Kept(heads, to => keeps(from, to)))],
            [.. Predecessors.Select((tails, to) => Kept(tails, from => keeps(from, to)))]);
    }

    public ArcSet Without(Link link) => Where((from, to) => !link.Holds(from, to));

    /// <summary>Those that a part of the graph may use.</summary>
    public ArcSet In(Graph part) => part == Graph ? this : (this with { Graph = part }).Where(part.MayUse);

    public bool Holds(int[] path)
    {
        for (var i = 1; i < path.Length; i++)
        {
            if (!Successors[path[i - 1]].AsSpan().Contains(path[i]))
            {
                return false;
            }
        }

        return true;
    }
}
