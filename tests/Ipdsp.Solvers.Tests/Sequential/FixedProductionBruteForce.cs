namespace Ipdsp.Solvers.Tests.Sequential;

/// <summary>The optimum of the paper's model when every order's start is given, from every way to route the orders.</summary>
internal sealed class FixedProductionBruteForce(Instance instance, Func<Customer, double?> startOf)
{
    public double? Optimum() =>
        Cheapest([.. Enumerable.Range(1, instance.Customers.Count)], instance.VehicleTypes[0].Count ?? int.MaxValue) is var cost
        && double.IsFinite(cost) ? cost : null;

    private static IEnumerable<int[]> Sequences(int[] nodes) =>
        nodes.SelectMany(first => Sequences([.. nodes.Except([first])]).Prepend([]).Select(int[] (rest) => [first, .. rest]));

    private double Cheapest(int[] open, int vehicles) => open.Length == 0 ? 0
        : vehicles == 0 ? double.PositiveInfinity
        : Sequences(open).Where(route => route.Contains(open[0]) && double.IsFinite(Cost(route)))
            .Select(route => Cost(route) + Cheapest([.. open.Except(route)], vehicles - 1))
            .DefaultIfEmpty(double.PositiveInfinity).Min();

    private double Cost(int[] route)
    {
        var orders = Array.ConvertAll(route, node => instance.OrderAt(node));
        var departure = orders.Max(order => startOf(order) + order.ProcessingTime ?? 0);
        var (ride, cost, at) = (0.0, instance.VehicleTypes[0].FixedCost, 0);
        foreach (var (node, order) in route.Zip(orders))
        {
            (ride, cost, at) = (ride + instance.TravelTime(at, node), cost + BruteForce.Leg(instance, at, node), node);
            cost = (departure - startOf(order) ?? 0) + ride > instance.ShelfLife + 1e-10 ? double.PositiveInfinity : cost;
            ride += order.ServiceTime;
        }

        var fits = BruteForce.Fits(orders.Sum(order => order.Demand[0]), instance.VehicleTypes[0].Capacity[0]);
        return fits ? cost + BruteForce.Leg(instance, at, 0) : double.PositiveInfinity;
    }
}
