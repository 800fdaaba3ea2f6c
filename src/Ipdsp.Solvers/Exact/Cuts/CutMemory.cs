namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Which arcs between its nodes a memory holds beyond those that it needs. A broad one is harder for routes to evade, and leaves
/// fewer labels dominated.
/// </summary>
internal enum MemoryScope
{
    BetweenMembers,
    AtMembers,
    All,
}

/// <summary>
/// The arcs along which a route remembers a visit to a cut's member (Pecin, Contardo, Desaulniers and Uchoa 2017).
/// </summary>
internal sealed class CutMemory
{
    private readonly int[] places;
    private readonly bool[] holds;

    public CutMemory(int nodes, Multipliers shares, (int From, int To)[] needed, MemoryScope scope)
    {
        var members = Array.ConvertAll(shares.Members, member => member.Node);
        Nodes = [.. members.Union(needed.SelectMany(arc => new[] { arc.From, arc.To }))];
        var (some, others) = (scope == MemoryScope.All ? Nodes : members, scope == MemoryScope.BetweenMembers ? members : Nodes);
        var more = some.SelectMany(one => others.Where(other => other != one).Select(other => (From: one, To: other))).ToList();
        Arcs = [.. needed.Union(more).Union(more.Select(arc => (arc.To, arc.From)))];
        (places, holds) = (new int[nodes], new bool[(Nodes.Length + 1) * (Nodes.Length + 1)]);
        for (var i = 0; i < Nodes.Length; i++)
        {
            places[Nodes[i]] = i + 1;
        }

        Array.ForEach(Arcs, arc => holds[Cell(arc.From, arc.To)] = true);
    }

    public (int From, int To)[] Arcs { get; }

    /// <summary>The members, and the ends of the arcs.</summary>
    public int[] Nodes { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int from, int to) => holds[Cell(from, to)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Cell(int from, int to) => (places[from] * (Nodes.Length + 1)) + places[to];
}
