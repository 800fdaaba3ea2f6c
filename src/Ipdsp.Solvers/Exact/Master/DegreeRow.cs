namespace Ipdsp.Solvers.Exact;

/// <summary>A weighted sum of the flow into one node and the flow out of it.</summary>
internal sealed class DegreeRow(int node, double inward, double outward, double lower, double upper) : ArcRow(lower, upper)
{
    /// <summary>The number of vehicles: each leaves the depot once and returns once.</summary>
    public static DegreeRow Fleet(double fewest, double most) => new(Graph.Depot, 0.5, 0.5, fewest, most);

    /// <summary>As much leaves a customer as arrives. Routes satisfy this by themselves; single arcs must be told.</summary>
    public static DegreeRow Balance(int customer) => new(customer, 1, -1, 0, 0);

    public override void Charge(double dual, ArcMatrix<double> arcs)
    {
        for (var other = 0; other < arcs.Nodes; other++)
        {
            arcs[other, node] -= dual * inward;
            arcs[node, other] -= dual * outward;
        }
    }

    protected override double Weight(int from, int to) => to == node ? inward : from == node ? outward : 0;
}
