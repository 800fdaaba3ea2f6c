namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Routes that are priced together, since they share their arcs' costs and their limits. The paper's model has one graph. A
/// working day has one for each type of vehicle and stretch of time in which it leaves.
/// </summary>
/// <param name="costs">Infinite where there is none.</param>
/// <param name="isSymmetric">Whether a route and its reverse are one column.</param>
internal class Graph(ArcMatrix<double> costs, Resources resources, bool isSymmetric = false)
{
    /// <summary>The node of the one plant, where every route starts and ends. The customers follow it.</summary>
    public const int Depot = 0;

    public Resources Resources => resources;

    /// <summary>The graph from which it was split, if any.</summary>
    public Graph? Whole { get; protected init; }

    public ArcMatrix<double> Costs => costs;

    public virtual bool MayUse(int from, int to) => from != to && double.IsFinite(costs[from, to]) && resources.Admits(from, to);

    /// <summary>A route as labels see it.</summary>
    public virtual Column ColumnOf(int[] path) => new(path, costs.Along(path), isSymmetric) { Graph = this };

    /// <summary>A route with all that is known once it is written out; null if no plan can hold it.</summary>
    public virtual Column? Enumerated(int[] path) => ColumnOf(path);

    /// <summary>The labels with which routes leave the depot, or backward those with which they return.</summary>
    public virtual Label[] Origins(ReducedCosts reduced, bool isForward) =>
        [new() { Used = resources.Floor(Depot, isForward) }];
}
