namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>Some nodes, of which one can be drawn at random.</summary>
internal sealed class NodeSet(int nodes)
{
    private readonly int[] members = new int[nodes];

    // From 1; 0 for a node that is not in.
    private readonly int[] places = new int[nodes];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Members => members.AsSpan(0, Count);

    public bool Contains(int node) => places[node] > 0;

    public int Draw(Rng rng) => members[rng.Next(Count)];

    public void Add(int node)
    {
        if (places[node] == 0)
        {
            members[Count++] = node;
            places[node] = Count;
        }
    }

    public void Remove(int node)
    {
        if (places[node] is > 0 and var place)
        {
            var last = members[place - 1] = members[--Count];
            places[last] = place;
            places[node] = 0;
        }
    }
}
