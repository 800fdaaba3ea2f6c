using System.Text;
using Ipdsp.Core.Formats;
using Ipdsp.Solvers.Tests.Days;

namespace Ipdsp.Solvers.Tests;

/// <summary>Days, moments and events are drawn, and each day is planned again twice over.</summary>
public sealed class ReplanningTests
{
    private const double Slack = 1e-6;

    private static readonly int Days = int.TryParse(Environment.GetEnvironmentVariable("IPDSP_DAYS"), out var days) ? days : 240;
    private static readonly SolveOptions Search = new()
    {
        Method = "search",
        Iterations = 1_500,
        TimeLimit = TimeSpan.FromMinutes(2)
    };

    private static readonly Lazy<List<(Instance Day, Plan Plan)>> Planned = new(() =>
        [.. Enumerable.Range(0, Days).Select(Draw)
            .Select(day => (Day: day, Plan: Solver.Solve(day, Search with { Iterations = 500 })))
            .Where(drawn => drawn.Plan.Routes.Count > 0)]);

    public enum Happening
    {
        Nothing,
        OrderAdded,
        OrderChanged,
        OrderCancelled,
        VehicleLost,
        VehicleLate,
        LineLost,
        LineLate,
    }

    public static TheoryData<Happening> Happenings => [.. Enum.GetValues<Happening>()];

    [Theory]
    [MemberData(nameof(Happenings))]
    public void The_past_stays_nothing_new_begins_in_it_and_the_checker_accepts_the_plan(Happening first)
    {
        var (whole, faults) = (0, new List<string>());
        foreach (var (index, drawn) in Planned.Value.Index())
        {
            var (random, (day, plan)) = (new Random((8 * index) + (int)first), drawn);
            foreach (var (round, happening) in new[] { first, (Happening)random.Next(8) }.Index())
            {
                var now = Moment(day, plan, random);
                var (today, incidents) = Happen(happening, day, plan, now, random);
                try
                {
                    var next = Solver.Solve(today, Search with { Start = plan, Now = now, Incidents = incidents });

                    // What is stored must do for the next time.
                    next = PlanJson.Read(
                        PlanJson.Parse(InputFile.FromBytes(Encoding.UTF8.GetBytes(PlanJson.Write(next, null)), "plan")));
                    Assert.Equal(now, next.Now);
                    AssertPastStays(new(day, plan.Fallback ?? plan), new(today, next.Fallback ?? next), now, next.Downtimes);
                    AssertChecked(today, next);
                    Assert.True(happening != Happening.Nothing || !(plan.Cost + Slack < (next.Cost ?? double.MaxValue)),
                        "It is dearer.");
                    (whole, day, plan) = (whole + (round == 0 && next.Cost is not null ? 1 : 0), today, next);
                }
                catch (InputException fault) when (fault.Message.Contains("where there is no road", StringComparison.Ordinal))
                {
                    // On such roads, a round that is cut short may have no way home.
                    Assert.Contains(Enumerable.Range(0, day.Places * day.Places),
                        pair => !day.HasRoad(pair / day.Places, pair % day.Places));
                    break;
                }
                catch (Exception fault) when (fault is not OutOfMemoryException)
                {
                    faults.Add(
                        $"{index} {day.Name} {round} {happening} at {now}: "
                            + $"{(fault is InputException or Xunit.Sdk.XunitException ? fault.Message : fault.ToString())}");
                    break;
                }

                if ((plan.Fallback ?? plan).Routes.Count == 0)
                {
                    break;
                }
            }
        }

        Assert.True(faults.Count == 0, $"{faults.Count} of {Planned.Value.Count}\n{string.Join('\n', faults.Take(6))}");
        Assert.InRange(whole, Planned.Value.Count / 3, Days);
        Assert.InRange(Planned.Value.Count, Days / 3, Days);
    }

    [Fact]
    public void Kept_trips_keep_their_vehicles_and_their_stops()
    {
        foreach (var (day, plan) in Planned.Value)
        {
            var kept = Past.Numbered(plan).Routes.Where((_, index) => index % 2 == 0).ToList();

            var next = Past.Numbered(Solver.Solve(day, Search with { Start = plan, Keep = kept }));

            Assert.True(next.Cost <= plan.Cost + Slack, day.Name);
            Assert.All(kept, route => Assert.Contains(next.Routes, other => KeptTrips.IsSame(route, other, _ => true)));
        }
    }

    // Its orders can be made again and brought by another vehicle, however late.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void After_a_loss_the_best_plan_is_late_rather_than_leave_orders_out(int seed)
    {
        var day = DayGenerator.Generate(Trade.Bakery, 40, seed);
        var plan = Solver.Solve(day, Search);
        var lost = new PlannedDay(day, plan).Trips[plan.Routes.Count / 2];

        var next = Solver.Solve(
            day, Search with { Start = plan, Now = lost.Route.Departure + 1, Incidents = [new(Names.Of(day, lost.Vehicle!))] });

        Assert.Empty((next.Fallback ?? next).Skipped);
    }

    [Fact]
    public void Only_a_search_plans_again()
    {
        var (day, plan) = Planned.Value[0];

        Assert.All(Solver.Methods.Except(["search", "auto"]), method => Assert.Contains(
            $"Method \"{method}\"",
            Assert.Throws<InputException>(
                () => Solver.Solve(day, Search with { Method = method, Start = plan, Now = 1 })).Message,
            StringComparison.Ordinal));
    }

    private static Instance Draw(int seed) => (seed % 8) switch
    {
        0 => SmallInstances.Draw(seed),
        1 or 2 => SmallDays.Draw(seed, 4, 8, SmallDays.Timed | (seed % 8 == 1 ? Rules.Products : Rules.Usual | Rules.Pins)),
        3 when seed % 16 == 3 => DayGenerator.Generate((Trade)(seed / 16 % 5), 14, seed),
        _ => RoadRuleTests.Draw(seed + (seed / 8 % 2), 3, 7),
    };

    // One time in three it is the very moment at which something starts.
    private static double Moment(Instance day, Plan plan, Random random)
    {
        var planned = new PlannedDay(day, plan.Fallback ?? plan);
        double[] times = [.. planned.Jobs.Select(job => job.Start), .. planned.Trips.SelectMany(
            trip => trip.Stops.Select(stop => stop.Delivery.Arrival).Append(trip.LoadingStart).Append(trip.Route.Departure))];
        return Math.Max(plan.Now ?? 0, random.Next(3) == 0 ? times[random.Next(times.Length)]
            : Math.Round(1.1 * times.Max() * random.NextDouble()));
    }

    private static (Instance, Incident[]) Happen(Happening happening, Instance day, Plan plan, double now, Random random)
    {
        var trips = new PlannedDay(day, Past.Numbered(plan.Fallback ?? plan)).Trips;

        // An order can be cancelled until its vehicle sets out for it, and can grow until it is loaded.
        var open = trips.SelectMany(
            trip => trip.Stops.Where((_, index) => now <= (happening == Happening.OrderChanged ? trip.LoadingStart
            : index == 0 ? trip.Route.Departure
            : trip.Stops[index - 1].Delivery.Arrival + trip.Stops[index - 1].Order.ServiceTime))).ToList();
        var (places, any) = (Enumerable.Range(0, day.Places).ToList(), random.Next(day.Plants.Count, day.Places));
        var (vehicle, line) = (Names.Of(day, trips[random.Next(trips.Count)].Vehicle!), $"line {random.Next(1, day.Lines + 1)}");
        var chosen = open.ElementAtOrDefault(random.Next(open.Count));
        var wait = random.Next(60);
        Customer Later(Customer order) => order with
        {
            Windows = [.. order.Windows.Select(window => new TimeWindow(window.From + wait, window.Until + wait))],
            Items = [.. order.Items.Select(item => item with { Quantity = Math.Max(1, item.Quantity + (wait % 3) - 1) })],
        };
        return happening switch
        {
            Happening.OrderAdded =>
                (With(day, [.. places, any],
                    [.. day.Customers, Later(day.OrderAt(any)) with { Id = $"rush {now} {day.Places}" }]), []),
            Happening.OrderChanged => (day.WithOrders(order => order.Id == chosen?.Order.Id ? Later(order) : order), []),
            Happening.OrderCancelled when chosen is not null && day.Customers.Count > 2 =>
                (With(day, [.. places.Except([chosen.Place])], [.. day.Customers.Except([chosen.Order])]), []),
            Happening.VehicleLost => (day, [new(vehicle)]),
            Happening.VehicleLate => (day, [new(vehicle, wait)]),
            Happening.LineLost => (day, [new(line)]),
            Happening.LineLate => (day, [new(line, wait)]),
            _ => (day, []),
        };
    }

    private static Instance With(Instance day, List<int> places, List<Customer> orders)
    {
        Travel Table(Func<int, int, double> figure) =>
            Travel.Matrix([.. places.Select(from => places.Select(to => figure(from, to)).ToArray())]);
        return new(
            day.Name, orders, day.VehicleTypes[0], day.ShelfLife, null, Table(day.TravelTime), Table(day.TravelCost),
            day.Distances is null ? null : Table(day.Distance), day.Production, day.Plants)
        {
            VehicleTypes = day.VehicleTypes,
            AgeFrom = day.AgeFrom,
            Objective = day.Objective,
            ChangeCost = day.ChangeCost,
        };
    }

    // A plan that is not whole names all that it breaks, and is never stale, overloaded or double-booked.
    private static void AssertChecked(Instance day, Plan plan)
    {
        var faults = PlanChecker.Check(day, plan.Fallback ?? plan).Faults;
        Assert.True(plan.Cost is null ? faults.Count > 0 && plan.Reason is { Length: > 0 } : faults.Count == 0,
            string.Join(' ', faults));
        var stops = new PlannedDay(day, plan.Fallback ?? plan).Trips.SelectMany(trip => trip.Stops);
        var wronged = stops.Where(stop => stop.Delivery.Arrival > stop.Order.LatestHandover + Slack).Select(stop => stop.Order)
            .Concat(day.Customers.Where(order => order.SkipCost is null && plan.Fallback?.Skipped.Contains(order.Id) == true));
        Assert.All(wronged, order => Assert.Contains($"\"{order.Id}\"", plan.Reason, StringComparison.Ordinal));
        Assert.DoesNotContain(faults, fault => fault.Contains("shelf life", StringComparison.Ordinal)
            || fault.Contains("capacity", StringComparison.Ordinal));
    }

    private static void AssertPastStays(PlannedDay before, PlannedDay after, double now, IReadOnlyList<Downtime> downtimes)
    {
        bool IsPast(double time) => time < now - Slack;
        static string Whose(Trip trip) =>
            $"{trip.Type!.Name} {trip.Route.Vehicle ?? trip.Number} at {trip.Route.Departure:0.####}";
        string[] Handovers(PlannedDay day) =>
            [.. day.Trips.SelectMany(trip => trip.Stops.Where(stop => IsPast(stop.Delivery.Arrival))
            .Select(stop =>
                $"{Whose(trip)}: {stop.Order.Id} at {stop.Delivery.Arrival:0.####} {string.Join(' ', stop.Delivery.Items)}"))
                    .Order()];
        string[] Jobs(PlannedDay day) => [.. day.Jobs.Where(job => IsPast(job.Start))
            .Select(job =>
                $"{job.Line} {job.Start:0.####} {job.Batch?.Id} {job.Batch?.Product ?? job.Orders[0].Id} {job.Batch?.Quantity}")
                    .Order()];
        Assert.Equal(Handovers(before), Handovers(after));

        // An order's own job goes with it if it is cancelled, left out or made again. A batch stays.
        Assert.Empty(Jobs(after).Except(Jobs(before)));
        Assert.True(before.Jobs.All(job => job.Batch is null) || Jobs(before).SequenceEqual(Jobs(after)), "A batch is gone.");

        var loaded = before.Trips.Where(trip => IsPast(trip.LoadingStart)).ToLookup(Whose);
        foreach (var trip in after.Trips.Where(trip => IsPast(trip.LoadingStart)))
        {
            var aboard = loaded[Whose(trip)].SelectMany(old => old.Stops, (_, stop) => stop.Order.Id);
            Assert.Empty(trip.Stops.Select(stop => stop.Order.Id).Except(aboard));
        }

        // The stop to which a vehicle is driving stays, unless something has befallen that vehicle.
        foreach (var trip in before.Trips.Where(
            trip => IsPast(trip.Route.Departure) && downtimes.All(down => down.Vehicle is null)))
        {
            var made = trip.Stops.Count(stop => IsPast(stop.Delivery.Arrival));
            if (made < trip.Stops.Count
                && (made == 0 || IsPast(trip.Stops[made - 1].Delivery.Arrival + trip.Stops[made - 1].Order.ServiceTime)))
            {
                var next = after.Trips.Where(other => Whose(other) == Whose(trip))
                    .Select(other => other.Stops.ElementAtOrDefault(made));
                Assert.Contains(next, stop => stop?.Order.Id == trip.Stops[made].Order.Id
                    && stop.Delivery.Arrival == trip.Stops[made].Delivery.Arrival);
            }
        }
    }
}
