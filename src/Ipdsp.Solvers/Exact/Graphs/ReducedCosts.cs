namespace Ipdsp.Solvers.Exact;

/// <summary>What the labels of one graph pay at given duals. One serves each graph in turn.</summary>
internal sealed class ReducedCosts(int nodes)
{
    public ArcMatrix<double> Arcs { get; } = new(nodes);

    /// <summary>What a trip pays if it is under way at a moment.</summary>
    public List<(double Moment, double Amount)> UnderWay { get; } = [];

    public WorkPenalty WorkPenalty { get; } = new();
}
