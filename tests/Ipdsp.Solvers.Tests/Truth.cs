namespace Ipdsp.Solvers.Tests;

/// <summary>Holds a method's answer to the true optimum, which is null for an infeasible instance.</summary>
internal static class Truth
{
    /// <summary>Nothing that the plan claims is false, though it may claim little.</summary>
    public static void NeverFalse(Instance instance, double? optimum, Plan plan)
    {
        var said = Describe(optimum, plan);
        if (optimum is not { } best)
        {
            Assert.True(plan.Status is PlanStatus.Infeasible or PlanStatus.NoSolution, said);
            return;
        }

        // The last printed decimal, eleven digits of the travel while that is under a cent, and the last bits of the whole.
        var travel = best - (plan.Routes.Count * instance.VehicleTypes[0].FixedCost);
        var slack = 1e-6 + (plan.Cost is null ? 0 : Math.Clamp(1e-11 * travel, 0, 0.005)) + (2e-15 * best);
        Assert.True(plan.Status != PlanStatus.Infeasible, said);
        Assert.False(plan.LowerBound > best + slack, said);
        Assert.False(plan.Cost < best - slack, said);
        Assert.False(plan.Status == PlanStatus.Optimal && plan.Cost > best + slack, said);
        Assert.All(new Problem(instance).NodesOf(plan), route => Assert.True(BruteForce.IsFeasible(instance, route), said));
        Assert.True(plan.Status == PlanStatus.NoSolution || PlanChecker.Check(instance, plan).IsValid, said);
    }

    /// <summary>The plan is the true answer, with its proof.</summary>
    public static void Proven(Instance instance, double? optimum, Plan plan)
    {
        NeverFalse(instance, optimum, plan);
        Assert.True(plan.Status == (optimum is null ? PlanStatus.Infeasible : PlanStatus.Optimal), Describe(optimum, plan));
    }

    private static string Describe(double? optimum, Plan plan) =>
        $"{plan.Instance}: the optimum is {optimum}, and {plan.Method} says {plan.Status}, " +
        $"cost {plan.Cost}, bound {plan.LowerBound}.";
}
