using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Exact;

public class ExactMethodTests
{
    private static readonly ExactSettings Unaided = new() { Searches = false };
    private static readonly SolveOptions Patient = new() { Method = "exact", TimeLimit = TimeSpan.FromMinutes(2) };
    private static readonly ExactSettings Enumerated = Unaided with { ArcShare = 0 };
    private static readonly ExactSettings Labelled = Unaided with { ArcShare = 0, Neighbours = 0, MostEnumerated = 0 };

    [Fact]
    public void It_agrees_with_brute_force() =>
        Prove(new ExactSettings(), Enumerable.Range(0, 150).Select(seed => SmallInstances.Draw(seed)));

    [Fact]
    public void Cuts_and_growing_neighbourhoods_lose_no_optimum()
    {
        var moves = Prove(Labelled, Drawn(1_000, 400).Concat(Crowded(0, 60)));

        AssertOften(moves, Move.CapacityCuts, Move.RankOneCuts, Move.TighterLabels, Move.VehicleBranch);
    }

    [Fact]
    public void The_short_cuts_for_slow_pricing_lose_no_optimum()
    {
        var slow = Labelled with { CheapWork = 0, Shortlisted = 2, CoverWork = 0, MostPartitioned = 0, MostCutRounds = 3 };

        AssertOften(Prove(slow, Drawn(8_000, 100).Concat(Crowded(500, 40))), Move.RankOneCuts);
        AssertOften(Prove(slow with { MostEnumerated = 500_000 }, Crowded(600, 40)), Move.Enumerated);
    }

    [Fact]
    public void Branching_alone_loses_no_optimum()
    {
        var moves = Prove(Labelled with { MostCutRounds = 0 }, Drawn(2_000, 200).Concat(Crowded(100, 12)));

        AssertOften(moves, Move.VehicleBranch, Move.LinkBranch, Move.SetBranch);
    }

    [Fact]
    public void Branching_over_enumerated_routes_loses_no_optimum()
    {
        // So few routes may be enumerated that it often happens only below a branch.
        var settings = Enumerated with { MostEnumerated = 150, CoverWork = 0, MostPartitioned = 0, MostCutRounds = 1 };

        AssertOften(
            Prove(settings, Drawn(3_000, 200).Concat(Crowded(200, 100))), Move.Enumerated, Move.LinkBranch, Move.RankOneCuts);
    }

    [Fact]
    public void Routes_that_stay_packed_lose_no_optimum()
    {
        var packed = Enumerated with { MostUnpacked = 0, Shortlisted = 1, CheapWork = 0, MostCutRounds = 1 };

        AssertOften(
            Prove(packed, Drawn(9_000, 100).Concat(Crowded(700, 120))), Move.Enumerated, Move.LinkBranch, Move.RankOneCuts);
    }

    [Theory]
    [InlineData(0.2, 0, 0)]
    [InlineData(0.5, 1_000, 300_000)]
    public void A_split_by_reduced_cost_loses_no_optimum(double share, int mostUnpacked, long cheapWork)
    {
        var splitting = Enumerated with { SplitShare = share, MostUnpacked = mostUnpacked, CheapWork = cheapWork };

        AssertOften(Prove(splitting, Crowded(800, 120)), Move.GapBranch);
    }

    [Fact]
    public void A_turn_that_splits_a_node_by_cost_goes_on_to_work_on_the_pool()
    {
        static IEnumerable<Move> AfterSplit(Instance instance)
        {
            using var context = new SolveContext(instance, new ExactMethod(), Patient, default);
            List<Move> moves = [];
            var settings = Enumerated with { SplitShare = 0.5, Observer = moves.Add };
            var prover = new Prover(new RouteProof(context, new(context.Problem), settings, double.PositiveInfinity));
            context.Offer(Enumerable.Range(1, instance.Customers.Count).Select(node => new[] { node }));
            while (!moves.Contains(Move.GapBranch) && prover.IsLive && !context.ShouldStop)
            {
                prover.Work(seconds: 1e-5);
            }

            return moves.SkipWhile(move => move != Move.GapBranch).Skip(1);
        }

        var instances = Enumerable.Range(1, 20).Select(seed => InstanceGenerator.Generate(10, 4.56, seed));

        Assert.NotEmpty(instances.SelectMany(AfterSplit));
    }

    [Fact]
    public void The_final_set_partitioning_loses_no_optimum() =>
        AssertOften(Prove(Enumerated with { CoverWork = 0 }, Drawn(4_000, 100).Concat(Crowded(300, 40))), Move.PoolMip);

    [Fact]
    public void The_depth_first_search_of_a_pool_loses_no_optimum() =>
        AssertOften(Prove(Enumerated, Drawn(4_500, 150).Concat(Crowded(350, 50))), Move.Cover);

    [Fact]
    public void The_arc_model_alone_loses_no_optimum()
    {
        var instances = Enumerable.Range(5_000, 300).Select(seed => SmallInstances.Draw(seed, 2, 6));

        var moves = Prove(Unaided with { ArcShare = 1 }, instances);

        AssertOften(moves, Move.CapacityCuts, Move.PathCuts, Move.VehicleBranch, Move.LinkBranch);
    }

    [Fact]
    public void Stopped_at_any_moment_it_claims_nothing_false()
    {
        var belowOptimum = 0;
        foreach (var (index, instance) in Crowded(400, 60).Index())
        {
            var optimum = BruteForce.Optimum(instance);
            var settings = Labelled with { ArcShare = index % 2 * 0.5, MostEnumerated = index / 2 % 2 * 1_000 };
            foreach (var plan in Interruption.Plans(instance, settings, Patient).Take(3))
            {
                Truth.NeverFalse(instance, optimum, plan);
                belowOptimum += plan.LowerBound < optimum ? 1 : 0;
            }
        }

        Assert.InRange(belowOptimum, 60, int.MaxValue);
    }

    [Fact]
    public void A_step_that_is_stopped_in_its_LP_or_its_pricing_leaves_a_true_bound()
    {
        foreach (var (index, instance) in Crowded(400, 60).Index())
        {
            using var stop = new CancellationTokenSource();
            using var context = new SolveContext(instance, new ExactMethod(), Patient, stop.Token);
            var proof = new RouteProof(context, new(context.Problem), Labelled, double.PositiveInfinity);
            var arcs = ArcSet.Usable(proof.Network.Graphs[0], proof.Cutoff);
            var tree = index % 2 == 0 ? Tree.OverRoutes(proof, [arcs]) : Tree.OverArcs(proof, arcs);
            for (var step = 0; step <= index / 2 && tree.IsLive; step++)
            {
                if (step == index / 2)
                {
                    stop.Cancel();
                }

                tree.Step();
            }

            Assert.False(tree.Bound > BruteForce.Optimum(instance) + 1e-6, instance.Name);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-7)]
    [InlineData(1e9)]
    public void The_currency_does_not_matter(double rate) => Prove(
        Labelled with { MostEnumerated = 100 },
        Drawn(6_000, 40).Select(drawn => Reprice(drawn, rate, (from, to) => rate * drawn.TravelCost(from, to))));

    [Fact]
    public void Roads_closed_by_a_huge_cost_do_not_blur_the_proof() => Prove(
        Unaided,
        Drawn(7_000, 60).Select(open => Reprice(open, 1, (from, to) => (from + to) % 5 == 4 ? 1e9 : open.TravelCost(from, to))));

    [Theory]
    [InlineData(15, 1.55, 100, 2791)]
    [InlineData(15, 4.56, 781, 1114)]
    [InlineData(15, 10, 2219, 927)]
    public void It_proves_the_optima_of_the_authors_instances(int customers, double nsl, int seed, double optimum)
    {
        var instance = InstanceGenerator.Generate(customers, nsl, seed, asDrawn: true);

        Truth.Proven(instance, optimum, Solver.Solve(instance, Patient));
    }

    [Fact]
    public void An_instance_far_too_large_to_prove_gets_a_plan_and_a_bound()
    {
        var instance = InstanceGenerator.Generate(2_000, 4.56, seed: 1);
        var options = Patient with { Iterations = 100 };

        var plan = Solver.Solve(instance, options);

        Assert.Equal(PlanStatus.Feasible, plan.Status);
        Assert.InRange(plan.LowerBound!.Value, 0.6 * plan.Cost!.Value, plan.Cost.Value);
    }

    [Theory]
    [InlineData(50, long.MaxValue)]
    [InlineData(2_000_000, long.MinValue)]
    public void A_proof_that_outgrows_its_memory_ends_with_a_plan_a_true_bound_and_the_reason(int labels, long bytes)
    {
        var method = new ExactMethod(new() { ArcShare = 0, MostLabels = labels, MostBytes = bytes });

        var plan = method.Solve(InstanceGenerator.Generate(30, 4.56, seed: 100), Patient with { Iterations = 500 },
            default);

        Assert.Equal(PlanStatus.Feasible, plan.Status);
        Assert.InRange(plan.LowerBound!.Value, 1, 1_581);
        Assert.Contains("too large to prove", plan.Reason, StringComparison.Ordinal);
    }

    private static IEnumerable<Instance> Drawn(int firstSeed, int count) =>
        Enumerable.Range(firstSeed, count).Select(seed => SmallInstances.Draw(seed, 4, 8));

    private static IEnumerable<Instance> Crowded(int firstSeed, int count) =>
        Enumerable.Range(firstSeed, count).Select(CrowdedInstances.Draw);

    private static Instance Reprice(Instance old, double fixedCostRate, Func<int, int, double> cost)
    {
        var nodes = Enumerable.Range(0, old.Customers.Count + 1);
        var costs = Travel.Matrix([.. nodes.Select(from => nodes.Select(to => cost(from, to)).ToArray())]);
        var fleet = old.VehicleTypes[0] with { FixedCost = fixedCostRate * old.VehicleTypes[0].FixedCost };
        return new Instance(old.Name, old.Customers, fleet, old.ShelfLife, old.Plants[0].Position, old.TravelTimes, costs);
    }

    private static void AssertOften(List<Move> moves, params Move[] expected) =>
        Assert.All(expected, move => Assert.InRange(moves.Count(made => made == move), 10, int.MaxValue));

    // Half start from the poorest plan there is, a vehicle for each customer, and half from none. Every bound on the way
    // is checked.
    private static List<Move> Prove(ExactSettings settings, IEnumerable<Instance> instances)
    {
        List<Move> moves = [];
        var method = new ExactMethod(settings with { Observer = moves.Add });
        foreach (var (index, instance) in instances.Index())
        {
            var optimum = BruteForce.Optimum(instance);
            int[][] alone = [.. Enumerable.Range(1, instance.Customers.Count).Select(node => new[] { node })];
            var poor =
                new Plan { Instance = "", Method = "", Status = PlanStatus.Feasible, Routes = Schedule.Of(instance, alone) };
            List<Plan> trace = [];
            var options = Patient with { Start = index % 2 == 0 ? poor : null, Progress = trace.Add };

            Truth.Proven(instance, optimum, method.Solve(instance, options, default));
            trace.ForEach(plan => Truth.NeverFalse(instance, optimum, plan));
        }

        return moves;
    }
}
