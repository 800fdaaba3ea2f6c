using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Tests.Days;

public sealed class DayPlanTests
{
    private const double Never = double.PositiveInfinity;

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
            var possible = Enumerable.Range(0, gaps.Length).Where(index => gaps[index] is var gap && gap.After.StartBy >= opens
                && gap.Before.EndAfter(leaves) <= closes && gap.Before.Duration <= ride).ToList();

            var (first, end) = itinerary.GapsBetween(opens, closes, leaves, ride);

            Assert.All(possible, index => Assert.InRange(index, first, end - 1));
            Assert.True(end - first <= possible.Count + 1);
            narrowed += possible.Count > 0 && possible.Count <= itinerary.Count ? 1 : 0;
        }

        Assert.InRange(narrowed, 30, 300);
    }

    // The schedule comes from a network of time bounds, which shares nothing with the segments.
    [Fact]
    public void Segments_joined_at_any_gap_give_a_trip_the_return_that_a_schedule_gives_it()
    {
        var fitting = 0;
        var allowed = Rules.Window | Rules.ShelfLife | Rules.OwnShelfLife | Rules.AgeFrom | Rules.Release | Rules.LoadingTime;
        foreach (var (model, trip, random) in Itineraries(allowed))
        {
            var gap = trip.Gaps[random.Next(trip.Count + 1)];
            var road = gap.Before.Then(gap.Time, gap.After);
            var time = model.Timer.Loaded(road, trip.Loading + model.Types[0].Loading, trip.GoodsFrom);

            var scheduled = DaySchedule.Sequence(model.Problem.Instance, [new(0, 1, trip.Stops.ToArray())], effort: 0);

            Assert.Equal(scheduled.Makespan, time.StartFrom <= time.StartBy ? time.EndAfter(time.StartFrom) : Never, 1e-6);
            fitting += scheduled.IsRefuted ? 0 : 1;
        }

        Assert.InRange(fitting, 60, 240);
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
    public void Smoothed_prices_charge_a_vehicle_by_its_use_and_skipping_dearer_and_end_as_the_true_ones()
    {
        Fleet[] types = [new(4, 100) { Name = "van", Trips = 2 }, new(24, 400) { Name = "lorry", CostFactor = 2 }];
        var orders = Cluster(3).Select(order => order with { SkipCost = 10 });
        var day = new Instance("smoothed", orders, types[0], plant: new(100, 0)) { VehicleTypes = types };
        var model = new DayModel(new DayProblem(day));
        var prices = new DayPrices(model, DayPrices.Forbidding);
        var share = model.FixedCostShare(model.Orders[1].Demand, duration: 2, model.Types[0]);

        prices.Smooth(0, levelsFactors: true);
        var early = (Van: prices.OfVehicles(100, share), Skipping: prices.Absence(1), Lorry: prices.Discount(model.Types[1]));
        prices.Smooth(0.5, levelsFactors: true);

        Assert.Equal(100.0 / 8, share, 1e-3);
        Assert.InRange(early.Van, share, 50);
        Assert.InRange(early.Skipping, 11, 20);
        Assert.InRange(early.Lorry, 0.5, 1);
        Assert.Equal((100, 10, 0), (prices.OfVehicles(100, share), prices.Absence(1), prices.Discount(model.Types[1])));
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

    private static IEnumerable<(DayModel Model, Itinerary Itinerary, Random Random)> Itineraries(Rules allowed)
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var (model, random) = (new DayModel(new DayProblem(SmallDays.Draw(seed, 1, 7, allowed))), new Random(seed));
            var itinerary = new Itinerary(model, model.Timer.At);
            itinerary.Assign(model.Problem.Profiles[0], [.. model.Problem.AllOrders.OrderBy(node => model.Orders[node].Opens)]);
            if (double.IsFinite(itinerary.Road.Duration))
            {
                yield return (model, itinerary, random);
            }
        }
    }
}
