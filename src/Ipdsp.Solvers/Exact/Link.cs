namespace Ipdsp.Solvers.Exact;

/// <summary>An arc, or an edge that stands for the arcs in both directions.</summary>
internal readonly record struct Link(int From, int To, bool IsEdge)
{
    public bool Holds(int from, int to) => (from == From && to == To) || (IsEdge && from == To && to == From);
}
