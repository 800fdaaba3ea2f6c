namespace Ipdsp.Solvers.Exact;

/// <summary>An arc, or an edge that stands for the arcs in both directions.</summary>
internal readonly record struct Link(int From, int To, bool IsEdge)
{
    public bool IsAtDepot => From == Graph.Depot || To == Graph.Depot;

    public bool Holds(int from, int to) => (from == From && to == To) || (IsEdge && from == To && to == From);

    public void AddTo(ArcMatrix<double> arcs, double amount)
    {
        arcs[From, To] += amount;
        arcs[To, From] += IsEdge ? amount : 0;
    }
}
