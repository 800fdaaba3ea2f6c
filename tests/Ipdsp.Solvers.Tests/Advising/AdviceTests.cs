using System.Globalization;
using System.Text.RegularExpressions;
using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Tests.Days;

namespace Ipdsp.Solvers.Tests.Advising;

/// <summary>Each piece of advice is followed as a user would, and brute force then says whether there is a plan.</summary>
public sealed class AdviceTests
{
    private static readonly SolveOptions Auto = new() { TimeLimit = TimeSpan.FromMinutes(5) };

    private static readonly Piece[] ForDays =
    [
        new("The lines: # more lines? would do", (day, more) => day.WithLines(day.Lines + (int)more)),
        MoreVehicles("", type => true),
        MoreVehicles(" of type \"type 1\"", type => type.Name == "type 1"),
        MoreVehicles(" of type \"type 2\"", type => type.Name == "type 2"),
        new("The trips: # more trips? for each vehicle would do",
            Fleets((type, more) => type with { Trips = type.Trips + (int)more })),
        new("The capacity: #% more would do", Fleets((type, more) => type with
        {
            Capacity = [.. type.Capacity.Select(capacity => capacity * (100 + more) / 100)],
        })),
        new("The windows: closing # min later would do", (day, more) =>
            day.WithOrders(order => order with { Window = Later(order.Window, more) })),
        new("The shelf life: # min more would do", (day, more) =>
            day.WithShelfLife(day.ShelfLife + more).WithOrders(order => order with { ShelfLife = order.ShelfLife + more })),
        new("The shifts: ending # min later would do", Fleets((type, more) => type with { Shift = Later(type.Shift, more) })),
        new("The longest duty: # min more would do", Fleets((type, more) => type with { MaxDuration = type.MaxDuration + more })),
    ];

    private static readonly Piece[] ForThePaper =
    [
        new("least fleet that would do is #", Fleets((type, count) => type with { Count = (int)count })),
        new("with --trips # there is", Fleets((type, trips) => type with { Trips = (int)trips })),
        new("least capacity that would do is #", Fleets((type, capacity) => type with { Capacity = capacity })),
        new("least that would do is a capacity of #\\.(?!\\d)", Fleets((type, capacity) => type with { Capacity = capacity })),
        new("least shelf life that would do is # min", (instance, life) => instance.WithShelfLife(life)),
        new("least that would do is a shelf life of # min", (instance, life) => instance.WithShelfLife(life)),
    ];

    [Fact]
    public void On_a_day_each_change_gives_a_plan_and_one_step_less_does_not()
    {
        var followed = new HashSet<Piece>();
        var tighten = Fleets((type, cut) => type with { Count = 1, Shift = Later(type.Shift, -cut) });
        var days = Enumerable.Range(0, 200).Select(seed => tighten(SmallDays.Draw(seed, 3, 4), 60).WithStartAt(new(5, 0)));
        foreach (var day in days.Where(day => DayBruteForce.Optimum(day) is null))
        {
            foreach (var line in Solver.Solve(day, Auto).Reason!.Split('\n').Where(line => line.Contains("would do")))
            {
                var piece = Assert.Single(ForDays, piece => piece.In(line).Success);
                var (more, step) = (Figure(piece.In(line)), line.Contains(" min ") ? 0.1 : 1);

                Assert.True(DayBruteForce.Optimum(piece.Follow(day, more)) is not null, $"{day.Name}: {line}");
                Assert.True(DayBruteForce.Optimum(piece.Follow(day, more - step)) is null, $"{day.Name}: {line}");
                followed.Add(piece);
            }
        }

        Assert.Empty(ForDays.Except(followed).Select(piece => piece.Pattern));
    }

    [Fact]
    public void In_the_papers_model_each_change_gives_a_plan_under_the_same_margin_and_a_little_less_does_not()
    {
        var followed = new HashSet<Piece>();
        for (var seed = 0; seed < 160; seed++)
        {
            var (drawn, margin) = (SmallInstances.Draw(seed, 3, 5), 3 * (seed % 2));
            var instance = drawn.WithStartAt(new(5, 0)).WithVehicles(
                drawn.VehicleTypes[0] with
                {
                    Capacity = drawn.VehicleTypes[0].Capacity[0] - 4,
                    Count = seed % 3 == 0 ? null : seed % 3
                });
            Instance Taken(Instance given) => given.WithShelfLife(given.ShelfLife - margin).WithMarginTaken(margin);
            bool HasPlan(Instance given) => given.IsWorkingDay
                ? DayBruteForce.Optimum(Widened(Taken(given))) is not null
                : BruteForce.Optimum(Taken(given)) is not null;

            var reason = HasPlan(instance) ? "" : Solver.Solve(Taken(instance), Auto).Reason!;

            foreach (var piece in ForThePaper.Where(piece => piece.In(reason).Success))
            {
                var (value, step) = (Figure(piece.In(reason)), piece == ForThePaper[0] || piece == ForThePaper[1] ? 1 : 0.11);
                Assert.True(HasPlan(piece.Follow(instance, value)), $"{instance.Name}: {piece.Pattern} in {reason}");
                Assert.False(HasPlan(piece.Follow(instance, value - step)), $"{instance.Name}: {piece.Pattern} in {reason}");
                followed.Add(piece);
            }
        }

        Assert.Empty(ForThePaper.Except(followed).Select(piece => piece.Pattern));

        // Brute force on a day has no tolerance, and these figures are not exact in binary.
        static Instance Widened(Instance day) => day.WithShelfLife(day.ShelfLife + 1e-9);
    }

    // A is 45 away and takes 60 to make; B is 100 away.
    [Theory]
    [InlineData(100.5, null, true)]
    [InlineData(100, null, false)]
    [InlineData(100.5, 1, false)]
    public void Splitting_is_advised_only_where_the_parts_could_go_alone(double shelfLife, int? vehicles, bool isAdvised)
    {
        Customer[] orders = [new("A", 1, 60, 0, new(45, 0)), new("B", 1, 1, 0, new(-100, 0))];
        var whole = new Instance("whole", orders, new Fleet(10, Count: vehicles), shelfLife, new(0, 0));
        var halves = orders.SelectMany(order => "12", (order, half) =>
            order with { Id = order.Id + half, Demand = order.Demand[0] / 2, ProcessingTime = order.ProcessingTime / 2 });

        Assert.Equal(isAdvised, Solver.Solve(whole, Auto).Reason!.Contains("Splitting"));
        Assert.Equal(isAdvised,
            BruteForce.Optimum(new("split", halves, whole.VehicleTypes[0], shelfLife, whole.Plants[0].Position)) is not null);
    }

    [Fact]
    public void With_time_for_one_try_the_advice_is_what_its_plan_needs_and_not_what_it_was_allowed()
    {
        var problem = new DayProblem(TooFewVans());
        var (vehicles, tries) = (new DayRemedies(problem).All.OfType<Remedy>().First(), 0);

        var least = vehicles.Least(
            (day, _, _) => Solver.Solve(day, Auto with { Method = "search", Iterations = 0 }), () => tries++ == 0 ? 1 : 0);

        Assert.Equal((50, "The vehicles: 10 more vehicles would do."), (vehicles.Most, vehicles.Describe(least)));
    }

    [Fact]
    public void The_search_has_most_of_the_time_before_anything_is_explained()
    {
        var plan = Solver.Solve(TooFewVans(), new() { TimeLimit = TimeSpan.FromSeconds(1), Threads = 1 });

        Assert.Equal(PlanStatus.NoSolution, plan.Status);
        Assert.False(plan.Fallback?.Seconds < 0.85);
    }

    // No two of the 40 large orders share a van, which the totals do not show.
    private static Instance TooFewVans()
    {
        var orders = Enumerable.Range(0, 80).Select(node => new Customer($"c{node}", node < 40 ? 6 : 1, 0, 0, new(5, node % 40)));
        return new("packed", orders, new Fleet(10, 100, Count: 30), plant: new(0, 0)) { Lines = 2 };
    }

    private static Piece MoreVehicles(string kind, Func<Fleet, bool> isMeant) => new(
        $"The vehicles{kind}: # more vehicles? would do",
        Fleets((type, more) => isMeant(type) ? type with { Count = type.Count + (int)more } : type));

    private static double Figure(Match match) => double.Parse(match.Groups["figure"].Value, CultureInfo.InvariantCulture);

    private static TimeWindow? Later(TimeWindow? window, double by) => window is var (from, until) ? new(from, until + by) : null;

    private static Func<Instance, double, Instance> Fleets(Func<Fleet, double, Fleet> change) =>
        (instance, figure) => instance.WithVehicles(instance.VehicleTypes.Select(type => change(type, figure)));

    /// <summary>A kind of advice, with # for its figure, and what a user does with that figure.</summary>
    private sealed record Piece(string Pattern, Func<Instance, double, Instance> Follow)
    {
        public Match In(string text) => Regex.Match(text, Pattern.Replace("#", @"(?<figure>\d+(\.\d+)?)"));
    }
}
