using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Tests.Days;

public sealed class FractionalPlanTests
{
    [Fact]
    public void Drawn_trips_share_no_order_and_visit_none_twice()
    {
        var fractional = new FractionalPlan([1], [(0, [1, 2, 1, 3], 0.5), (0, [3, 4, 5], 0.5), (0, [2, 3], 0.5)]);

        List<int[]> draws = [.. Enumerable.Range(0, 50).Select(seed => fractional.Draw(new(seed)).SelectMany(trip => trip.Stops))
            .Select(orders => orders.ToArray())];

        Assert.All(draws, Assert.Distinct);
        Assert.Contains(draws, orders => orders.Length == 5);
    }

    [Fact]
    public void A_chain_starts_with_the_trips_that_fit()
    {
        var orders = Enumerable.Range(1, 4).Select(node => new Customer($"c{node}", 1, Position: new(10 * node, node % 2)));
        using var context = ContextOf(new("line", orders, new Fleet(4, 100) { Trips = 2 }, plant: new Point(0, 0)));
        var (model, fractional) = (new DayModel(context.Problem), new FractionalPlan([1], [(0, [4, 1], 1), (0, [2, 3], 1)]));

        var chain = new DayChain(context, model, DayPrices.Forbidding, new(1)).From(fractional);

        Assert.Equal([[2, 3], [4, 1]], chain.Plan.ToDraft().Trips.Select(trip => trip.Stops).OrderBy(stops => stops[0]));
    }

    // The master's trips keep only a relaxation of the rules, and lose stops as they are drawn.
    [Fact]
    public void Trips_that_break_any_rule_still_lead_to_valid_plans()
    {
        var plans = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var (day, random) = (SmallDays.Draw(seed), new Random(seed));
            int[] Stops() => random.GetItems([.. Enumerable.Range(1, day.Customers.Count)], random.Next(1, 6));
            var trips = Enumerable.Range(0, 4).Select(_ => (random.Next(day.VehicleTypes.Count), Stops(), 0.5));

            if (Follow(day, trips) is { Cost: not null } plan)
            {
                Assert.True(PlanChecker.Check(day, plan).IsValid, day.Name);
                plans++;
            }
        }

        Assert.InRange(plans, 120, int.MaxValue);
    }

    private static DayContext ContextOf(Instance day) =>
        new(day, new SearchMethod(), new() { TimeLimit = TimeSpan.FromHours(1) }, default);

    private static Plan Follow(Instance day, IEnumerable<(int Type, int[] Stops, double Part)> trips)
    {
        using var context = ContextOf(day);
        var fractional = new FractionalPlan([.. context.Problem.Types.Select(type => type.Count)], [.. trips]);
        new TightFleetSearch(context).Follow([fractional], new(double.PositiveInfinity, Iterations: 1));
        return context.Snapshot();
    }
}
