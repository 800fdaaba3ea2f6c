using Ipdsp.Solvers.Exact;
using Ipdsp.Solvers.Tests.Days;

namespace Ipdsp.Solvers.Tests.Exact;

/// <summary><c>IPDSP_DAYS</c> sets how many days the longest of these draw.</summary>
public sealed class DayProofTests
{
    private static readonly int Days = int.TryParse(Environment.GetEnvironmentVariable("IPDSP_DAYS"), out var days) ? days : 200;

    private static readonly SolveOptions Patient = new() { Method = "exact", TimeLimit = TimeSpan.FromMinutes(2) };
    private static readonly SolveOptions Plain =
        Patient with { Parameters = new Dictionary<string, string> { ["plain"] = "true" } };
    private static readonly ExactSettings Unaided = new() { Searches = false, MostOrdersPlain = 0, Slots = 12 };
    private static readonly ExactSettings Labelled = Unaided with { Neighbours = 0, MostEnumerated = 0 };

    public static TheoryData<string> Cases => [.. DayCases.Optima.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_model_settles_each_case(string name)
    {
        Prove(DayCases.Read(name), DayCases.Optima[name], Unaided with { Slots = null }, Patient);
        Prove(DayCases.Read(name), DayCases.Optima[name], Unaided, Plain);
    }

    [Fact]
    public void The_master_agrees_with_brute_force_in_any_unit_of_time() =>
        AssertOften(Prove(Drawn(0, Days), Unaided, Patient), Move.ConflictCuts, Move.VehicleBranch, Move.Enumerated);

    [Fact]
    public void The_plain_model_agrees_with_brute_force_in_any_unit_of_time() => Prove(Drawn(10_000, Days), Unaided, Plain);

    // Their times have no end of decimals. Left to branch on times, CP-SAT tries one billionth after another and never ends.
    [Theory]
    [InlineData(475)]
    [InlineData(1_579)]
    [InlineData(1_727)]
    [InlineData(1_903)]
    [InlineData(10_222)]
    [InlineData(10_298)]
    public void Each_model_settles_a_day_whose_orders_must_wait_for_each_other_in_fine_units(int seed)
    {
        Prove(Drawn(seed, 1), Unaided, Patient);
        Prove(Drawn(seed, 1), Unaided, Plain);
    }

    // The model lets a batch hold its line for longer than it takes, and its orders age from the end of that.
    [Theory]
    [InlineData(11_623)]
    [InlineData(11_979)]
    public void The_plain_model_deals_batches_to_lines_by_their_ends(int seed) => Prove(Drawn(seed, 1), Unaided, Plain);

    [Fact]
    public void Labels_alone_lose_no_optimum() => AssertOften(
        Prove(Drawn(20_000, Days / 4).Concat(Crowded(0, Days / 4)), Labelled, Patient),
        Move.UnderWayRows, Move.LineRows, Move.ConflictCuts, Move.TighterLabels);

    [Fact]
    public void The_short_cuts_for_slow_pricing_lose_no_optimum() => AssertOften(
        Prove(Crowded(40_000, Days / 4), Unaided with { CheapWork = 0, Shortlisted = 2, MostEnumerated = 500 }, Patient),
        Move.Enumerated, Move.UnderWayRows);

    [Fact]
    public void Trips_that_do_not_compete_lose_no_optimum_while_they_are_packed()
    {
        const Rules Apart = Rules.Window | Rules.Measures | Rules.Shift | Rules.CostFactor;
        var days = Enumerable.Range(60_000, Days).Select(seed => SmallDays.Draw(seed, 6, 6, Apart))
            .Select(day => (day, DayBruteForce.Optimum(day)));

        AssertOften(Prove(days, Unaided with { MostUnpacked = 0 }, Patient), Move.Enumerated);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Several_measures_of_load_beside_a_shelf_life_lose_no_optimum(bool hasWindows)
    {
        var days = Enumerable.Range(80_000, Days / 6).Select(seed =>
        {
            var (drawn, random) = (CrowdedDays.Draw(seed, 6), new Random(~seed));
            double[] Others(int from, int to) => [.. Enumerable.Range(0, 1 + (seed % 2)).Select(_ => random.Next(from, to))];
            Fleet[] types =
                [.. drawn.VehicleTypes.Select(type => type with { Capacity = [.. type.Capacity, .. Others(8, 16)] })];
            var orders = drawn.Customers.Select(order =>
                order with { Demand = [.. order.Demand, .. Others(0, 9)], Window = hasWindows ? order.Window : null });
            var day = new Instance(drawn.Name, orders, types[0], drawn.ShelfLife, null, drawn.TravelTimes).WithVehicles(types);
            return (day, DayBruteForce.Optimum(day));
        }).ToList();

        AssertOften(Prove(days, Labelled, Patient), Move.TighterLabels);
        AssertOften(Prove(days, Unaided, Patient), Move.Enumerated);
    }

    [Fact]
    public void Halving_the_slots_loses_no_optimum()
    {
        // Slots are halved only against a plan.
        var days = Crowded(50_000, Days / 4).Where(drawn => drawn.Optimum is not null).ToList();

        AssertOften(Prove(days, Labelled with { Slots = 3, MostOrdersUnrefined = 0 }, Patient), Move.ShorterSlots);
        Assert.Contains(Move.ShorterSlots, Prove(days, Unaided with { Slots = 3 }, Patient));
    }

    [Fact]
    public void Slots_are_halved_before_a_branch_on_vehicles_that_cost_little()
    {
        var halvedFirst = 0;
        foreach (var drawn in Enumerable.Range(70_000, Days / 4).Select(seed => CrowdedDays.Draw(seed, 6)))
        {
            var day = drawn.WithVehicles(drawn.VehicleTypes.Select(type => type with { FixedCost = 1 }));
            var first = Solver.Solve(day, Patient with { Method = "search", Iterations = 200 });
            var options = Patient with { Start = first.Cost is null ? null : first };
            var moves = Prove([(day, DayBruteForce.Optimum(day))], Labelled with { Slots = 2, MostOrdersUnrefined = 0 }, options);

            halvedFirst += moves.IndexOf(Move.ShorterSlots) is >= 0 and var at && at < moves.IndexOf(Move.VehicleBranch) ? 1 : 0;
        }

        Assert.InRange(halvedFirst, 8, int.MaxValue);
    }

    [Fact]
    public void Cuts_make_up_for_a_master_that_knows_no_times() =>
        AssertOften(Prove(Crowded(10_000, Days / 4), Unaided with { Slots = 1 }, Patient), Move.ConflictCuts);

    // Enumeration drops a route for a cheaper one through the same stops, so the labels must know exactly which of them is late.
    [Fact]
    public void A_cheap_route_that_is_late_does_not_hide_a_dear_one_that_is_in_time()
    {
        var days = Enumerable.Range(0, 150).Select(seed =>
        {
            var random = new Random(seed);
            var nodes = Enumerable.Range(0, 4).ToList();
            Travel Roads(int fromPlant) => Travel.Matrix([.. nodes.Select(from =>
                nodes.Select(double (to) => from == to ? 0 : random.Next(1, 10) + (from == 0 ? fromPlant : 0)).ToArray())]);
            var orders = nodes[1..].ConvertAll(node => new Customer($"c{node}", 1) { Window = new(0, random.Next(24, 34)) });
            var van = new Fleet(random.Next(2, 4), 0) { Shift = new(seed % 21, 1_000), LoadingTime = 20 - (seed % 21) };
            return new Instance($"late-{seed}", orders, van, null, null, Roads(0), Roads(20));
        });

        Prove(days.Select(day => (day, DayBruteForce.Optimum(day))), Unaided, Patient);
    }

    [Fact]
    public void On_days_too_large_for_brute_force_the_two_models_agree()
    {
        List<Move> moves = [];
        for (var seed = 0; seed < Days / 8; seed++)
        {
            var day = CrowdedDays.Draw(seed, 8);
            var second = new ExactMethod(Unaided).Solve(day, Plain, default);

            Assert.True(second.Status is PlanStatus.Optimal or PlanStatus.Infeasible, day.Name);
            Prove(day, second.Cost, Unaided with { Observer = moves.Add, MostCutRounds = 0 }, Patient);
        }

        Assert.Superset(
            new HashSet<Move> { Move.LinkBranch, Move.TimeBranch, Move.CountBranch, Move.PairBranch },
            moves.ToHashSet());
    }

    [Fact]
    public void Stopped_at_any_moment_it_claims_nothing_false()
    {
        var belowOptimum = 0;
        foreach (var (index, (day, optimum)) in Crowded(20_000, 30).Index())
        {
            foreach (var plan in Interruption.Plans(day, index % 2 == 0 ? Labelled : Unaided, Patient))
            {
                NeverFalse(day, optimum, plan);
                belowOptimum += plan.LowerBound < optimum ? 1 : 0;
            }
        }

        Assert.InRange(belowOptimum, 30, int.MaxValue);
    }

    [Fact]
    public void A_day_with_a_rule_that_the_master_does_not_keep_is_proven_by_the_plain_model() =>
        Assert.Empty(Prove(Crowded(60_000, 10, orders: 5), Unaided with { MasterRules = Rules.Paper }, Patient));

    [Fact]
    public void A_day_without_a_plan_is_shown_by_orders_of_which_none_can_be_spared()
    {
        var shown = 0;
        foreach (var (day, _) in Crowded(30_000, 60, orders: 5).Where(drawn => drawn.Optimum is null))
        {
            var reason = Solver.Solve(day, Patient).Reason!.Split('\n')[0];
            if (reason.Contains("No plan serves", StringComparison.Ordinal))
            {
                var named = day.Customers.Select(order => order.Id)
                    .Where(id => reason.Contains($"\"{id}\"", StringComparison.Ordinal));
                double? Serving(IEnumerable<string> ids) =>
                    DayBruteForce.Optimum(day.WithOrders(order => order with { SkipCost = ids.Contains(order.Id) ? null : 0 }));

                Assert.Null(Serving(named));
                Assert.All(named, spared => Assert.NotNull(Serving(named.Except([spared]))));
                shown++;
            }
        }

        Assert.InRange(shown, 3, int.MaxValue);
    }

    private static IEnumerable<(Instance Day, double? Optimum)> Drawn(int firstSeed, int count) =>
        Enumerable.Range(firstSeed, count).Select(seed =>
        {
            var (day, unit) = (SmallDays.Draw(seed), new[] { 1, 0.1, 1.0 / 60, 7e4 / 3 }[seed % 4]);
            return (SmallDays.InUnit(day, unit), DayBruteForce.Optimum(day) * (day.Objective == Objective.Makespan ? unit : 1));
        });

    private static IEnumerable<(Instance Day, double? Optimum)> Crowded(int firstSeed, int count, int orders = 6) =>
        Enumerable.Range(firstSeed, count).Select(seed => CrowdedDays.Draw(seed, orders))
            .Select(day => (day, DayBruteForce.Optimum(day)));

    private static void AssertOften(List<Move> moves, params Move[] expected) =>
        Assert.All(expected, move => Assert.InRange(moves.Count(made => made == move), 10, int.MaxValue));

    private static List<Move> Prove(IEnumerable<(Instance Day, double? Optimum)> days, ExactSettings settings,
        SolveOptions options)
    {
        List<Move> moves = [];
        Assert.All(days, drawn => Prove(drawn.Day, drawn.Optimum, settings with { Observer = moves.Add }, options));
        return moves;
    }

    // Every bound on the way is checked.
    private static void Prove(Instance day, double? optimum, ExactSettings settings, SolveOptions options)
    {
        List<Plan> trace = [];
        var plan = new ExactMethod(settings).Solve(day, options with { Progress = trace.Add }, default);

        Assert.All([.. trace, plan], claim => NeverFalse(day, optimum, claim));

        // CP-SAT counts in whole numbers, so it can only come near a makespan of over ten million steps, or of none.
        var isRounded = day.Objective == Objective.Makespan && plan.Cost > 1e7 * DayGrain.OfTimes(new(day));
        var doubt = ReferenceEquals(options, Plain) ? 1e-3 : 1e-7;
        Assert.True(
            plan.Status is PlanStatus.Optimal or PlanStatus.Infeasible
                || (isRounded && plan.LowerBound >= (1 - doubt) * plan.Cost),
            Describe(optimum, plan));
    }

    private static void NeverFalse(Instance day, double? optimum, Plan plan)
    {
        var (said, slack) = (Describe(optimum, plan), 1e-9 + (4e-9 * optimum));
        Assert.False(plan.Status == PlanStatus.Infeasible && optimum is not null, said);
        Assert.False(plan.LowerBound > optimum + slack, said);
        Assert.True(plan.Cost is null || (plan.Cost >= optimum - slack && PlanChecker.Check(day, plan).IsValid), said);
    }

    private static string Describe(double? optimum, Plan plan) =>
        $"{plan.Instance}: the optimum is {optimum}, and exact says {plan.Status}, cost {plan.Cost}, bound {plan.LowerBound}.";
}
