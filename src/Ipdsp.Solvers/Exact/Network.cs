namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The problem as a graph whose arcs carry the whole cost. A link is what the search branches on: an arc, or both arcs
/// between two nodes when costs are symmetric.
/// </summary>
internal sealed class Network
{
    private readonly double[] costs;

    public Network(Problem problem)
    {
        Problem = problem;
        Nodes = problem.Nodes;
        VehicleBound = new VehicleBound(problem);
        costs = new double[Nodes * Nodes];
        for (var from = 0; from < Nodes; from++)
        {
            var dearest = 0.0;
            for (var to = 0; to < Nodes; to++)
            {
                var cost = problem.Cost(from, to) + (from == 0 || to == 0 ? problem.FixedCost / 2 : 0);
                costs[Arc(from, to)] = cost;
                IsSymmetric &= problem.Cost(from, to) == problem.Cost(to, from);
                if (problem.MayUse(from, to))
                {
                    dearest = from == 0 ? dearest + cost : Math.Max(dearest, cost);
                    CheapestStep = cost > 0 ? Math.Min(CheapestStep, cost) : CheapestStep;
                }
            }

            Ceiling += 1.01 * dearest;
        }

        Ceiling = Ceiling > 0 ? Ceiling : 1;
        CheapestStep = Math.Min(CheapestStep, Ceiling);
    }

    public Problem Problem { get; }

    public int Nodes { get; }

    public VehicleBound VehicleBound { get; }

    /// <summary>Whether a route costs the same in both directions. It may still be fresh in only one.</summary>
    public bool IsSymmetric { get; } = true;

    /// <summary>More than any plan costs, so a bound that reaches it proves that there is none.</summary>
    public double Ceiling { get; }

    /// <summary>A plan that costs anything costs at least this.</summary>
    public double CheapestStep { get; } = double.PositiveInfinity;

    public int Arc(int from, int to) => (from * Nodes) + to;

    /// <summary>Travel, and half the fixed cost if the arc leaves or enters the plant.</summary>
    public double Cost(int from, int to) => costs[Arc(from, to)];

    public double[] CopyCosts() => (double[])costs.Clone();

    public Link LinkOf(int from, int to) => IsSymmetric && from > to ? new(to, from, true) : new(from, to, IsSymmetric);

    public Column ColumnOf(int[] path)
    {
        var cost = 0.0;
        for (var i = 1; i < path.Length; i++)
        {
            cost += Cost(path[i - 1], path[i]);
        }

        return new Column(path, cost, IsSymmetric);
    }
}
