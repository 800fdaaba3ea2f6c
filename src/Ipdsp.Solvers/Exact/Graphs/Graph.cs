namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Routes that are priced together, since they share their arcs' costs and their limits. The paper's model has one graph. A
/// working day has one for each type of vehicle and stretch of time in which it leaves.
/// </summary>
/// <param name="costs">By arc; infinite where there is none.</param>
/// <param name="resources">What limits a route.</param>
internal abstract class Graph(double[] costs, Resources resources)
{
    public Resources Resources => resources;

    /// <summary>The graph from which it was split, if any.</summary>
    public Graph? Whole { get; protected init; }

    public ReadOnlySpan<double> Costs => costs;

    public double Cost(int from, int to) => costs[(from * resources.Nodes) + to];

    public virtual bool MayUse(int from, int to) => from != to && double.IsFinite(Cost(from, to)) && resources.Admits(from, to);

    public double CostOf(int[] path)
    {
        var cost = 0.0;
        for (var i = 1; i < path.Length; i++)
        {
            cost += Cost(path[i - 1], path[i]);
        }

        return cost;
    }

    /// <summary>A route as labels see it.</summary>
    public abstract Column ColumnOf(int[] path);

    /// <summary>A route with all that is known once it is written out; null if no plan can hold it.</summary>
    public virtual Column? Enumerated(int[] path) => ColumnOf(path);

    /// <summary>The labels with which routes leave the plant, or backward those with which they return.</summary>
    public virtual Label[] Origins(ReducedCosts reduced, bool isForward) => [new() { Used = resources.Floor(0, isForward) }];
}
