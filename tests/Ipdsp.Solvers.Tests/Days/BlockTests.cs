using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Days.Blocks;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Tests.Days;

public sealed class BlockTests
{
    private static readonly SolveOptions Search = new() { Method = "search", TimeLimit = TimeSpan.FromMinutes(5) };

    [Fact]
    public void An_itinerary_keeps_every_gap_whose_times_allow_a_stop_and_at_most_one_more()
    {
        var narrowed = 0;
        foreach (var (_, itinerary, random) in Itineraries(SmallDays.All))
        {
            var (opens, leaves, ride) = (random.Next(200), random.Next(60), random.Next(20, 200));
            var closes = opens + random.Next(80);
            var gaps = itinerary.Gaps.ToArray();
            var possible = Enumerable.Range(0, gaps.Length).Where(index => gaps[index] is var gap && gap.Closes >= opens
                && Math.Max(gap.Forced, leaves + gap.Offset) <= closes && gap.Offset <= ride).ToList();

            var (first, end) = itinerary.GapsBetween(opens, closes, leaves, ride);

            Assert.All(possible, index => Assert.InRange(index, first, end - 1));
            Assert.True(end - first <= possible.Count + 1);
            narrowed += possible.Count > 0 && possible.Count <= itinerary.Count ? 1 : 0;
        }

        Assert.InRange(narrowed, 30, 300);
    }

    [Fact]
    public void Where_nothing_is_made_and_nothing_perishes_an_itinerary_has_the_times_of_the_full_summary()
    {
        var fitting = 0;
        foreach (var (model, itinerary, random) in Itineraries(SmallDays.All & ~(Rules.Paper | Rules.OwnShelfLife)))
        {
            var (full, own, free) = (new Summariser(model).Of(itinerary.Stops), itinerary.Summary, random.Next(60));
            bool Fits(TripSummary trip) => trip.Fits(trip.Soonest(0, free, 2), 2, double.PositiveInfinity, 400, model.Slop);

            Assert.True(model.IsRoutingAlone);
            Assert.Equal((full.Soonest(0, free, 2), Fits(full)), (own.Soonest(0, free, 2), Fits(own)));
            fitting += Fits(own) ? 1 : 0;
        }

        Assert.InRange(fitting, 30, 270);
    }

    // Twelve vans cost 1,200 and two lorries 800, but a lorry pays only once it has taken the place of five vans.
    [Fact]
    public void A_larger_type_is_taken_though_it_never_pays_for_its_first_order()
    {
        var orders = Cluster(48).Select(order => order with { ProcessingTime = 1 });
        Fleet[] types = [new(4, 100) { Name = "van" }, new(24, 400) { Name = "lorry" }];
        var day = new Instance("lorries", orders, types[0], plant: new(100, 0)) { VehicleTypes = types };

        var plan = Solver.Solve(day, Search with { Iterations = 5_000 });

        Assert.Equal(["lorry", "lorry"], plan.Routes.Select(route => route.VehicleType));
    }

    [Fact]
    public void Bent_prices_charge_a_vehicle_by_its_use_and_skipping_dearer_and_end_as_the_true_ones()
    {
        Fleet[] types = [new(4, 100) { Name = "van", Trips = 2 }, new(24, 400) { Name = "lorry", CostFactor = 2 }];
        var orders = Cluster(3).Select(order => order with { SkipCost = 10 });
        var day = new Instance("bent", orders, types[0], plant: new(100, 0)) { VehicleTypes = types };
        var model = new BlockModel(new DayProblem(day));
        var prices = BlockPrices.Forbidding(model);
        var rent = model.Rent(model.Orders[1].Demand, model.Alone[1], model.Types[0]);

        prices.Bend(0, levelsFactors: true);
        var early = (Van: prices.OfVehicles(100, rent), Skipping: prices.Absence(1), Lorry: prices.Rebate(model.Types[1]));
        prices.Bend(0.5, levelsFactors: true);

        Assert.Equal(100.0 / 8, rent, 1e-3);
        Assert.InRange(early.Van, rent, 50);
        Assert.InRange(early.Skipping, 11, 20);
        Assert.InRange(early.Lorry, 0.5, 1);
        Assert.Equal((100, 10, 0), (prices.OfVehicles(100, rent), prices.Absence(1), prices.Rebate(model.Types[1])));
    }

    [Fact]
    public void A_splicer_joins_heads_to_tails_or_to_heads()
    {
        var splicer = new Splicer(nodes: 8);

        splicer.Cross([1, 2, 3], 1, [4, 5, 6, 7], 2, headToHead: false, out var one, out var other);
        Assert.Equal([[1, 6, 7], [4, 5, 2, 3]], new[] { one.ToArray(), other.ToArray() });
        splicer.Cross([1, 2, 3], 1, [4, 5, 6, 7], 2, headToHead: true, out one, out other);
        Assert.Equal([[1, 5, 4], [3, 2, 6, 7]], new[] { one.ToArray(), other.ToArray() });
        Assert.Equal([1, 4, 3, 2, 5], splicer.Reversed([1, 2, 3, 4, 5], 1, 4).ToArray());
    }

    private static IEnumerable<Customer> Cluster(int orders) =>
        Enumerable.Range(0, orders).Select(node => new Customer($"c{node}", 1, 0, 0, new(100 + (node % 7), 1 + (node / 7))));

    private static IEnumerable<(BlockModel Model, Itinerary Itinerary, Random Random)> Itineraries(Rules allowed)
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var (model, random) = (new BlockModel(new DayProblem(SmallDays.Draw(seed, 1, 7, allowed))), new Random(seed));
            var itinerary = new Itinerary(model, new Summariser(model));
            itinerary.Assign([.. model.Problem.AllOrders.OrderBy(node => model.Orders[node].Opens)]);
            if (double.IsFinite(itinerary.Summary.Lasts))
            {
                yield return (model, itinerary, random);
            }
        }
    }
}
