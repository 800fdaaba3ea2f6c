using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Tests.Days;

public sealed class SaveVehicleTests
{
    // Each van takes one order at a time, 10 out and 10 back. So one van is at the last of four orders at 70.
    [Theory]
    [InlineData(70, 180)]
    [InlineData(69, 280)]
    public void A_whole_anneal_saves_a_van_where_that_can_be_done_and_asks_for_another(double closes, double cost)
    {
        using var context = OnVans(2, closes);
        var cooling = new Cooling(3, 0.1, Iterations: 500, 0, double.PositiveInfinity);

        var isWorthMore = new DayAnnealer(context).SaveVehicle(cooling.Squeezing());

        Assert.Equal((true, cost), (isWorthMore, context.BestCost));
    }

    [Theory]
    [InlineData(70, 180)]
    [InlineData(69, 280)]
    public void A_fleet_that_is_named_gets_all_orders_where_that_can_be_done(double closes, double cost)
    {
        using var context = OnVans(2, closes);

        new TightFleetSearch(context).Follow([new([1], [])], new(double.PositiveInfinity, Iterations: 2_000));

        Assert.Equal(cost, context.BestCost);
    }

    // By 10 one van reaches one order, and three are left.
    [Fact]
    public void A_fleet_that_is_far_too_small_is_not_worth_another_try()
    {
        using var context = OnVans(4, closes: 10);

        Assert.False(new TightFleetSearch(context).Follow([new([1], [])], new(double.PositiveInfinity, Iterations: 100_000)));
    }

    [Fact]
    public void Shaking_finds_a_cheaper_plan_in_no_more_vans()
    {
        var day = DayGenerator.Generate(Trade.Bakery, 20, seed: 1);
        using var context = new DayContext(day, new SearchMethod(), new() { TimeLimit = TimeSpan.FromHours(1) }, default);
        DaySearch.Run(context, new(double.PositiveInfinity, Iterations: 0), patience: 1);
        var first = context.Snapshot();

        new TightFleetSearch(context).Shake(new(double.PositiveInfinity, Iterations: 20_000));

        Assert.True(context.BestCost < first.Cost);
        Assert.InRange(context.Snapshot().CountVehicles(), 1, first.CountVehicles());
    }

    private static DayContext OnVans(int vans, double closes)
    {
        var orders = Enumerable.Range(1, 4)
            .Select(node => new Customer($"c{node}", 1, Position: new(10, 0)) { Window = new(0, closes) });
        var day = new Instance("vans", [.. orders], new Fleet(1, 100) { Trips = 4 }, plant: new(0, 0));
        var context = new DayContext(
            day, new SearchMethod(), new() { Threads = 1, TimeLimit = TimeSpan.FromHours(1) }, default);
        context.Offer([.. Enumerable.Range(1, 4).Select(node => new DraftTrip(0, node % vans, [node]))], effort: 100);
        return context;
    }
}
