namespace Ipdsp.Solvers.Search;

/// <summary>Some orders, of which one can be drawn at random.</summary>
internal sealed class OrderSet(int places)
{
    private readonly int[] members = new int[places];

    // From 1; 0 for an order that is not in.
    private readonly int[] slots = new int[places];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Members => members.AsSpan(0, Count);

    public bool Contains(int order) => slots[order] > 0;

    public int Draw(Rng rng) => members[rng.Next(Count)];

    public void Add(int order)
    {
        if (slots[order] == 0)
        {
            members[Count++] = order;
            slots[order] = Count;
        }
    }

    public void Remove(int order)
    {
        if (slots[order] is > 0 and var slot)
        {
            var last = members[slot - 1] = members[--Count];
            slots[last] = slot;
            slots[order] = 0;
        }
    }

    public void Clear()
    {
        for (; Count > 0; Count--)
        {
            slots[members[Count - 1]] = 0;
        }
    }
}
