using Google.OrTools.Sat;
using Ipdsp.Solvers.Sat;
using static Google.OrTools.Sat.DecisionStrategyProto.Types;

namespace Ipdsp.Solvers.LbbdStrong;

/// <summary>
/// Says which vehicle carries each order, in plans with the fewest vehicles. When those are nearly full, the hard part
/// is to share out the load, and branching on arcs meets the same hopeless share again in every order of its stops.
/// </summary>
internal static class VehicleAssignment
{
    // With more room the packing is no obstacle, and with more ways to share, trying them all takes longer than arcs do.
    private const double LeastFill = 0.95;
    private const double MostShares = 1 << 20;

    /// <summary>Adds the packing, and branches on it first, if it is tight and has few enough ways to try them all.</summary>
    public static void AddIfTight(ArcModel routes)
    {
        var (model, problem, vehicles) = (routes.Model, routes.Problem, routes.Problem.FewestVehicles);
        var shares = Math.Pow(vehicles, problem.Demand.Count(demand => demand > 0));
        if (vehicles < 2 || shares > MostShares || problem.Demand.Sum() < LeastFill * vehicles * problem.Capacity)
        {
            return;
        }

        var isFewest = model.NewBoolVar("");
        model.Add(routes.Vehicles == vehicles).OnlyEnforceIf(isFewest);
        model.Add(routes.Vehicles + isFewest >= vehicles + 1);

        int[] largestFirst = [.. routes.Customers.OrderByDescending(node => problem.Demand[node])];
        var carrier = largestFirst.ToDictionary(
            node => node, _ => Enumerable.Range(0, vehicles).Select(_ => model.NewBoolVar("")).ToArray());
        foreach (var (rank, node) in largestFirst.Index())
        {
            // Vehicles are numbered by their largest orders, so the order of rank r is in one of the first r + 1.
            model.AddExactlyOne([isFewest.Not(), .. carrier[node]]);
            model.AddBoolOr([isFewest.Not(), .. carrier[node].Take(rank + 1)]);
        }

        for (var vehicle = 0; vehicle < vehicles; vehicle++)
        {
            AddVehicle(routes, carrier.ToDictionary(choices => choices.Key, choices => choices.Value[vehicle]));
        }

        var decisions = largestFirst.Where(node => problem.Demand[node] > 0).SelectMany(node => carrier[node]).Prepend(isFewest);
        model.AddDecisionStrategy(decisions, VariableSelectionStrategy.ChooseFirst, DomainReductionStrategy.SelectMaxValue);
    }

    private static void AddVehicle(ArcModel routes, Dictionary<int, BoolVar> carries)
    {
        var (model, problem) = (routes.Model, routes.Problem);
        model.Add(LinearExpr.WeightedSum(carries.Values, carries.Keys.Select(node => problem.Demand[node])) <= problem.Capacity);
        foreach (var (from, to, isUsed) in routes.Deliveries.Where(arc => arc.From > 0))
        {
            model.AddBoolOr([isUsed.Not(), carries[from].Not(), carries[to]]);
            model.AddBoolOr([isUsed.Not(), carries[to].Not(), carries[from]]);
        }
    }
}
