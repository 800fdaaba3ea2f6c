using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers;

/// <summary>The terms on which the rest of a day is planned.</summary>
/// <param name="Reluctance">What it must save to give an order another vehicle.</param>
internal sealed record Terms(double Reluctance)
{
    // In the most that an order can cost. To be late by a mean round trip costs the first, and to be left out the second.
    private const double PriceOfLateness = 10;
    private const double PriceOfLeavingOut = 200;

    /// <summary>That of an order which has to be served; null unless it may be left out all the same.</summary>
    public double? SkipCost { get; private init; }

    /// <summary>Whether orders may be late, and left out, where they may not.</summary>
    public bool IsLenient => SkipCost is not null;

    /// <summary>The orders whose goods cannot be used, and are made again.</summary>
    public IReadOnlySet<string> MadeAgain { get; init; } = new HashSet<string>();

    private double LateCost { get; init; }

    /// <summary>The same where a late delivery is better than none, and either outweighs the costs.</summary>
    public Terms Lenient(Instance day)
    {
        var problem = new DayProblem(day.WithObjective(Objective.Cost));
        var dearest = Math.Max(1e-3, problem.DearestOrder() + Reluctance + day.Customers.Max(order => order.SkipCost ?? 0));
        var trip = problem.AllOrders.Select(order => problem.RoundTrip(order, problem.Time))
            .Where(time => time is > 0 and < double.PositiveInfinity)
            .DefaultIfEmpty(1).Average();
        return this with
        {
            SkipCost = Math.Min(Limits.Magnitude, PriceOfLeavingOut * dearest),
            LateCost = Math.Min(Limits.Magnitude, PriceOfLateness * dearest / trip),
        };
    }

    public Customer Eased(Customer order) => !IsLenient ? order : order with
    {
        SkipCost = order.SkipCost ?? SkipCost,
        LateCost = order is { LateCost: { } own, MostLate: null } ? own : LateCost,
        MostLate = null,
    };
}
