using System.Text.Json;
using Ipdsp.Core.Formats;
using Ipdsp.Core.Scheduling;

namespace Ipdsp.Solvers.Tests.Days;

/// <summary>The verdict on routes that come without times.</summary>
public sealed class BareRoutesTests
{
    [Fact]
    public void Routes_are_valid_exactly_where_brute_force_has_a_schedule()
    {
        var (valid, faults) = (0, new List<string>());
        for (var seed = 0; seed < 3_000; seed++)
        {
            var (day, trips) = Draw(seed);
            int Turn(DraftTrip trip) => 1 + trips[..trips.IndexOf(trip)].Count(earlier => earlier.Vehicle == trip.Vehicle);
            var times = DayTimes.All(day, trips.ConvertAll(DayTimes.Trip (trip) =>
                new(day.VehicleTypes[trip.Type], Turn(trip), trip.Stops))).ToList();

            var verdict = Read(day, trips).Check();

            Assert.True(verdict.Undecided is null && verdict.IsValid == times.Exists(each => each.Exist(double.PositiveInfinity)),
                day.Name);
            if (verdict.IsValid)
            {
                var obstacles = new Obstacles(day, trips, [.. Enumerable.Range(1, trips.Count)]);
                Assert.Empty(obstacles.Plain().Concat(obstacles.BySearch()));
                Assert.True(day.Objective == Objective.Cost || verdict.Cost == times.Min(each => each.Least(1e9)), day.Name);
                valid++;
            }

            faults.AddRange(verdict.Faults);
        }

        Assert.InRange(valid, 500, 2_500);
        string[] proofs = ["window closes", "old, but", "shift ends", "on duty", "leaves the line only", "in time.", "whatever"];
        Assert.All(proofs, proof => Assert.Contains(faults, fault => fault.Contains(proof, StringComparison.Ordinal)));
    }

    // Each shelf life and closing time is then cut to what the plan needs and a little, so that few schedules are left.
    [Theory]
    [InlineData(Trade.Bakery, 100)]
    [InlineData(Trade.Meals, 200)]
    [InlineData(Trade.Dairy, 100)]
    public void The_routes_of_a_valid_plan_of_a_large_day_are_valid_and_never_refuted_however_tight(Trade trade, int orders)
    {
        var day = DayGenerator.Generate(trade, orders, seed: 3);
        var plan = Solver.Solve(day, new() { Method = "search", Iterations = 10_000, TimeLimit = TimeSpan.FromMinutes(5) });
        var stops = plan.Routes.SelectMany(route => route.Stops).ToDictionary(stop => stop.Id);
        var tight = day.WithOrders(order => stops.GetValueOrDefault(order.Id) is not { } stop ? order
            : order with { ShelfLife = stop.Age + 5, Window = new(order.Window!.Value.From, stop.Arrival + 5) });
        var routes = SolutionFile.Write(plan, day, InstanceFormat.Json);

        Assert.True(Read(day, routes).Check().IsValid);
        Assert.Empty(Read(tight, routes).Check().Faults);
    }

    [Fact]
    public void Routes_whose_schedule_is_neither_found_nor_ruled_out_are_undecided_unless_they_break_another_rule()
    {
        var (day, routes) = (OddOrders(closes: 61), $"Route #1: {string.Join(' ', Enumerable.Range(1, 61))}");

        var verdict = Read(day, routes).Check();

        Assert.True(verdict is { IsValid: false, Faults: [], Undecided: not null });
        Assert.True(Read(OddOrders(closes: 62), routes).Check().IsValid);
        Assert.Equal(
            ["Route 1 carries 61, but the capacity is 60."], Read(day.WithVehicles(new Fleet(60)), routes).Check().Faults);
    }

    [Theory]
    [InlineData(62, true, false)]
    [InlineData(70, true, false)]
    [InlineData(61, false, true)]
    [InlineData(1, false, false)]
    [InlineData(101, false, false)]
    public void A_stated_makespan_is_a_fault_only_if_no_schedule_can_have_it(int stated, bool isValid, bool isUndecided)
    {
        var routes = $"Route #1: {string.Join(' ', Enumerable.Range(1, 61))}\nCost {stated}";

        var verdict = Read(OddOrders(closes: 100).WithObjective(Objective.Makespan), routes).Check();

        Assert.Equal((62, isValid, isUndecided), (verdict.Cost, verdict.IsValid, verdict.Undecided is not null));
    }

    // A is 10 away and B 10 further. Each takes 20 to make, and the clock starts at 05:00.
    [Theory]
    [InlineData(39.75, 99,
        "Route 1: the order of \"B\" cannot be handed over before 05:40:00, but its window closes at 05:39:45.")]
    [InlineData(99, 39, "Route 1: the order of \"B\" arrives at least 40 min old, but the shelf life is 39 min.")]
    [InlineData(99, 45,
        "Route 1: the orders of \"A\" and \"B\" take 40 min to make, but their shelf life leaves the line only 35 min.")]
    [InlineData(50, 99, "Route 1: the line cannot make the orders in time. " +
        "2 of them take 40 min, and must all be made between 05:00 and 05:30, leaving 30 min.")]
    public void A_proof_gives_the_best_that_any_schedule_could_reach(double closes, double shelfLife, string fault)
    {
        Customer[] orders = [new("A", 1, 20, 0, new(10, 0)), new("B", 1, 20, 0, new(20, 0)) { Window = new(0, closes) }];
        var day = new Instance("street", orders, new Fleet(2), shelfLife, new(0, 0)) { StartAt = new(5, 0) };

        Assert.Equal([fault], Read(day, "Route #1: 1 2").Check().Faults);
    }

    // Two lines have just the time for 61 orders of 2 by 61, but one of them must make 31.
    private static Instance OddOrders(double closes) =>
        InstanceFile.Read(Repository.PathOf("tests", "cases", "bare", "odd-orders.json"))
            .WithOrders(order => order with { Window = new(0, closes) });

    // Only time can be at fault: the fleet is ample, and every road exists.
    private static (Instance Day, List<DraftTrip> Trips) Draw(int seed)
    {
        var (random, drawn) = (new Random(seed), seed % 2 == 0 ? SmallDays.Draw(seed) : CrowdedDays.Draw(seed, 3 + (seed % 4)));
        var day = drawn.WithVehicles(drawn.VehicleTypes.Select(type => type with
        {
            Count = null,
            Trips = null,
            Capacity = [.. type.Capacity.Select(_ => 99.0)],
        }));
        var nodes = Enumerable.Range(1, day.Customers.Count).ToList();
        var trips = nodes.OrderBy(node => (day.OrderAt(node).Window?.From ?? 0) + random.Next(30))
            .GroupBy(_ => random.Next(nodes.Count))
            .Select(stops => (Vehicle: 1 + random.Next(nodes.Count), Stops: stops.ToArray())).OrderBy(trip => trip.Vehicle)
            .Select(trip => new DraftTrip(trip.Vehicle % day.VehicleTypes.Count, trip.Vehicle, trip.Stops)).ToList();
        return trips.All(trip => trip.Stops.Prepend(0).Zip(trip.Stops.Append(0)).All(leg => day.HasRoad(leg.First, leg.Second)))
            ? (day, trips)
            : Draw(seed + 1_000_000);
    }

    private static GivenPlan Read(Instance day, List<DraftTrip> trips) => Read(day, JsonSerializer.Serialize(new
    {
        routes = trips.Select(trip => new
        {
            vehicleType = day.VehicleTypes[trip.Type].Name,
            vehicle = trip.Vehicle,
            stops = trip.Stops.Select(node => day.OrderAt(node).Id),
        }),
    }));

    private static GivenPlan Read(Instance day, string text) =>
        PlanInput.Read(InputFile.FromBytes(System.Text.Encoding.UTF8.GetBytes(text), "plan"), day, InstanceFormat.Json);
}
