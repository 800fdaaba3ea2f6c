using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// To leave an order out is to serve it alone, by a vehicle that is bound by nothing and costs what skipping does.
/// </summary>
internal sealed class SkipGraph(DayProblem problem)
    : Graph(CostsOf(problem), new(problem, new StopLimits[problem.Nodes], default, Lane.Load, new()))
{
    public override Column ColumnOf(int[] path) => new(path, CostOf(path), isReversible: false) { Graph = this };

    private static double[] CostsOf(DayProblem problem)
    {
        var costs = new double[problem.Nodes * problem.Nodes];
        Array.Fill(costs, double.PositiveInfinity);
        foreach (var node in problem.AllOrders.Where(node => problem.Orders[node].IsOptional))
        {
            (costs[node], costs[node * problem.Nodes]) = (problem.Orders[node].SkipCost, 0);
        }

        return costs;
    }
}
