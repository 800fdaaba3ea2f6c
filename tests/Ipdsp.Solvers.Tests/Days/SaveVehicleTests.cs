using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Days.Blocks;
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
        var orders = Enumerable.Range(1, 4)
            .Select(node => new Customer($"c{node}", 1, Position: new(10, 0)) { Window = new(0, closes) });
        var day = new Instance("vans", [.. orders], new Fleet(1, 100) { Trips = 4 }, plant: new(0, 0));
        using var context = new DayContext(day, new SearchMethod(), new() { Threads = 1 }, default);
        context.Offer([.. Enumerable.Range(1, 4).Select(node => new DraftTrip(0, node % 2, [node]))], effort: 100);

        var isWorthMore = new BlockSearch(context).SaveVehicle(new(1, 0.1, Iterations: 500, 0, double.PositiveInfinity));

        Assert.Equal((true, cost), (isWorthMore, context.BestCost));
    }
}
