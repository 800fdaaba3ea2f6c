using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>A lower bound on a day of any size, without an LP.</summary>
internal static class QuickDayBound
{
    /// <summary>Minus infinity on a day with a rule that it does not keep.</summary>
    public static double Of(DayContext context)
    {
        var problem = context.Problem;
        if (!problem.KeepsTo(RulesKept.QuickBound))
        {
            return double.NegativeInfinity;
        }

        var (outward, homeward) = problem.IsMakespan
            ? (ShortestPaths.Measure.TimeFromPlant, ShortestPaths.Measure.TimeToPlant)
            : (ShortestPaths.Measure.CostFromPlant, ShortestPaths.Measure.CostToPlant);
        double[] Shortest(ShortestPaths.Measure way) => ShortestPaths.Of(problem, way, () => context.ShouldStop);
        var (there, back) = (Shortest(outward), Shortest(homeward));
        var bound = problem.IsMakespan ? Makespan(problem, there, back) : Cost(problem, there, back) + problem.Needs.LeastCost;

        // Limits hold only to their tolerance, and so does what is worked out from them.
        return bound * (1 - 1e-10);
    }

    // A trip goes at least as far as each of its orders alone, so each may pay for its share of the load (Haimovich and Rinnooy
    // Kan 1985), and likewise for its share of a vehicle. Or else each pays for the cheapest way in.
    private static double Cost(DayProblem problem, double[] there, double[] back)
    {
        double Cheapest(Func<int, VehicleType, double> cost) => problem.AllOrders.Sum(node => problem.Types
            .Where(type => problem.Orders[node].Demand.Fits(type.Capacity) && double.IsFinite(there[node] + back[node]))
            .Select(type => cost(node, type)).Append(problem.Orders[node].SkipCost).Min());
        double Radial(int node, VehicleType type) => Share(problem, node, type) * type.CostFactor * (there[node] + back[node]);
        double Vehicle(int node, VehicleType type) => Share(problem, node, type) * type.FixedCost / type.Trips;
        var entering = Entering(problem, problem.Cost);
        double Entry(int node, VehicleType type) => type.CostFactor * entering[node];
        var oneVehicle = problem.AllOrders.All(node => problem.Orders[node].IsOptional)
            ? 0
            : problem.Types.Min(type => type.FixedCost);
        Func<int, VehicleType, double>[] travels = [Radial, Entry];
        return travels.Max(travel =>
            Math.Max(oneVehicle + Cheapest(travel), Cheapest((node, type) => travel(node, type) + Vehicle(node, type))));
    }

    // Each order must be served and its vehicle come home. The last to be made still has a trip before it. And the vehicles
    // share all the driving.
    private static double Makespan(DayProblem problem, double[] there, double[] back)
    {
        var (loading, opens) = (problem.Types.Min(type => type.Loading), problem.Types.Min(type => type.From));
        double Ready(int node) => Math.Max(opens, problem.Orders[node].MadeFrom);
        double Outward(int node) => loading + problem.Orders[node].Loading + there[node];
        var alone = problem.AllOrders.Max(node => Math.Max(problem.Orders[node].Opens, Ready(node) + Outward(node)) + back[node]);
        var making = (problem.Orders.Sum(order => order.Processing) / problem.Instance.Lines)
            + problem.AllOrders.Min(node => Outward(node) + back[node]);
        var radial = problem.AllOrders.Sum(node =>
            problem.Types.Min(type => Share(problem, node, type)) * (Outward(node) + back[node]));
        var driving = Math.Max(radial, Entering(problem, problem.Time).Sum()) / problem.Types.Sum(type => (double)type.Count);
        return Math.Max(alone, Math.Max(making, problem.AllOrders.Min(Ready) + driving));
    }

    private static double Share(DayProblem problem, int node, VehicleType type) =>
        problem.Orders[node].Demand[0] / type.Capacity[0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Entering(DayProblem problem, Func<int, int, double> road)
    {
        var least = new double[problem.Nodes];
        for (var node = problem.FirstOrder; node < problem.Nodes && problem.Customers <= QuickBound.MostForNeighbours; node++)
        {
            least[node] = road(0, node);
            for (var from = 1; from < problem.Nodes; from++)
            {
                least[node] = from == node ? least[node] : Math.Min(least[node], road(from, node));
            }
        }

        return least;
    }
}
