namespace Ipdsp.Solvers;

/// <summary>
/// Keeps the costs that methods see within a range that doubles, an LP and CP-SAT can resolve. A fixed cost above all the
/// travel of any plan only means "fewest vehicles first", so the least such cost stands in for it, and ranks plans the same.
/// </summary>
internal sealed class CostScale
{
    private readonly double excess;

    public CostScale(Instance instance)
    {
        var (stated, customers) = (instance.VehicleTypes[0].FixedCost, instance.Customers.Count);
        var roundTrips = Enumerable.Range(1, customers)
            .Sum(node => Finite(instance.TravelCost(Problem.Plant, node) + instance.TravelCost(node, Problem.Plant)));
        var lacksRoads = instance.TravelTimes.LacksRoads || instance.TravelCosts.LacksRoads;
        var aboveAllTravel = stated > 2 * roundTrips || lacksRoads
            ? PowerOfTwoAbove(MostDriven(instance, instance.TravelCosts, instance.TravelCost))
            : double.PositiveInfinity;
        FixedCost = stated > 2 * aboveAllTravel ? aboveAllTravel : stated;
        excess = stated - FixedCost;
        NoRoad = !lacksRoads ? double.PositiveInfinity : 2 * PowerOfTwoAbove(
            aboveAllTravel + (customers * FixedCost) + (instance.ShelfLife ?? 0)
            + MostDriven(instance, instance.TravelTimes, instance.TravelTime) + instance.Customers.Sum(stop => stop.ServiceTime));
    }

    /// <summary>The fixed cost that methods see.</summary>
    public double FixedCost { get; }

    /// <summary>
    /// The time and the cost that methods see where there is no road: more than any plan costs, any route takes or any order
    /// keeps. A heuristic may pass through such a leg, and no plan holds one. Infinite if every road exists.
    /// </summary>
    public double NoRoad { get; }

    /// <summary>
    /// The least saving that a proof must rule out. An LP is good for twelve digits, which must do only while the rest lies
    /// below half a cent.
    /// </summary>
    public static double LeastSaving(double cost) => Math.Max(Tolerance.Of(cost), Math.Min(1e-12 * cost, 0.004));

    /// <summary>A method's bound in the user's costs. Travel never makes up a vehicle, so it also bounds the vehicles.</summary>
    public double StatedBound(double bound) => excess == 0 ? bound : bound + (Math.Floor(bound / FixedCost) * excess);

    /// <summary>A plan's cost in the user's costs.</summary>
    public double StatedCost(double cost, int vehicles) => cost + (vehicles * excess);

    // A plan enters each customer once, and goes home from it at most once.
    private static double MostDriven(Instance instance, Travel travel, Func<int, int, double> between)
    {
        var nodes = Enumerable.Range(0, instance.Customers.Count + 1);

        // By a rule on positions no leg is longer than the way past the plant, but for three roundings.
        var furthest = nodes.Max(node => Finite(between(Problem.Plant, node))) + (travel.IsMetric ? 0 : 3);
        double DearestInto(int to) =>
            travel.IsMatrix ? nodes.Max(from => Finite(between(from, to))) : furthest + between(Problem.Plant, to);
        return nodes.Skip(1).Sum(node => DearestInto(node) + Finite(between(node, Problem.Plant)));
    }

    private static double Finite(double amount) => double.IsFinite(amount) ? amount : 0;

    private static double PowerOfTwoAbove(double amount) => amount > 0 ? Math.ScaleB(2, Math.ILogB(1.01 * amount)) : 1;
}
