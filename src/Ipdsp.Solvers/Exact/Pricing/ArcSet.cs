namespace Ipdsp.Solvers.Exact;

/// <summary>The arcs that routes may still use. Each node's list starts with the plant, and goes on from the cheapest.</summary>
internal sealed class ArcSet
{
    private ArcSet(int[][] successors, int[][] predecessors)
    {
        Successors = successors;
        Predecessors = predecessors;
        Count = successors.Sum(heads => heads.Length);
    }

    public int[][] Successors { get; }

    public int[][] Predecessors { get; }

    public int Count { get; }

    /// <summary>The arcs that a plan cheaper than <paramref name="cutoff"/> could hold.</summary>
    public static ArcSet Usable(Network network, double cutoff)
    {
        int[] Ends(Func<int, (int From, int To)> arcTo)
        {
            double Cost(int end) => network.Cost(arcTo(end).From, arcTo(end).To);
            int[] ends = [.. Enumerable.Range(0, network.Nodes)
                .Where(end => Cost(end) < cutoff && network.Problem.MayUse(arcTo(end).From, arcTo(end).To))];
            Array.Sort(Array.ConvertAll(ends, end => end == 0 ? -1 : Cost(end)), ends);
            return ends;
        }

        var nodes = Enumerable.Range(0, network.Nodes);
        return new ArcSet([.. nodes.Select(from => Ends(to => (from, to)))], [.. nodes.Select(to => Ends(from => (from, to)))]);
    }

    public ArcSet Where(Func<int, int, bool> keeps) => new(
        [.. Successors.Select((heads, from) => Array.FindAll(heads, to => keeps(from, to)))],
        [.. Predecessors.Select((tails, to) => Array.FindAll(tails, from => keeps(from, to)))]);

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
