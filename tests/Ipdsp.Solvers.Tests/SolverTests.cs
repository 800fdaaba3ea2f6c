namespace Ipdsp.Solvers.Tests;

/// <summary>What the frame around every method guarantees. The one plan here costs 100 + 5 + 5 + 10 = 120.</summary>
public sealed class SolverTests
{
    private static readonly Instance Line = new(
        "line", [new("A", 4, Position: new(3, 4)), new("B", 4, Position: new(6, 8))], new Fleet(10, 100), plant: new Point(0, 0));

    [Fact]
    public void A_plan_that_fails_the_checker_is_never_shown()
    {
        var error = Assert.Throws<InvalidOperationException>(() => Solve(context => context.Offer([[1]])));

        Assert.Contains("\"B\" is not visited", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(118.5, 119, PlanStatus.Feasible)]
    [InlineData(119.000001, 119, PlanStatus.Feasible)]
    [InlineData(119.1, 120, PlanStatus.Optimal)]
    public void With_whole_costs_a_bound_is_rounded_up_and_may_prove_the_plan(double bound, double rounded, PlanStatus status)
    {
        var plan = Solve(context =>
        {
            context.RaiseBound(bound);
            context.Offer([[1, 2]]);
        });

        Assert.Equal((status, 120, rounded), (plan.Status, plan.Cost, plan.LowerBound));
    }

    [Fact]
    public void A_bound_above_a_plan_is_our_own_fault() => Assert.Throws<InvalidOperationException>(() => Solve(context =>
    {
        context.Offer([[1, 2]]);
        context.RaiseBound(121);
    }));

    [Theory]
    [InlineData("serach", "removed", "10", "Did you mean \"search\"?")]
    [InlineData("search", "remvoed", "10", "Did you mean \"removed\"?")]
    [InlineData("search", "removed", "NaN", "must be a number from 2 to 100")]
    [InlineData("search", "stringLength", "2.5", "must be a whole number")]
    public void A_wrong_method_or_parameter_is_refused_with_the_cure(string method, string name, string value, string cure)
    {
        var options = new SolveOptions { Method = method, Parameters = new Dictionary<string, string> { [name] = value } };

        Assert.Contains(cure, Assert.Throws<InputException>(() => Solver.Solve(Line, options)).Message, StringComparison.Ordinal);
    }

    private static Plan Solve(Action<SolveContext> steps) => new Scripted(steps).Solve(Line, new SolveOptions(), default);

    private sealed class Scripted(Action<SolveContext> steps) : IMethod
    {
        public string Name => "scripted";

        public string Summary => "Does what the test says.";

        public IReadOnlyList<Parameter> Parameters => [];

        public void Solve(SolveContext context) => steps(context);
    }
}
