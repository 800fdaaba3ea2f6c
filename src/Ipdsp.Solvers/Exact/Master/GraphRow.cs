namespace Ipdsp.Solvers.Exact;

/// <summary>A row in which a route's coefficient depends on its graph.</summary>
internal abstract class GraphRow(double lower, double upper, bool isCut = false) : Row(lower, upper, isCut)
{
    /// <summary>Makes the labels of a graph pay what the dual takes off the reduced costs of their columns.</summary>
    public abstract void Charge(double dual, Graph graph, ReducedCosts reduced);
}
