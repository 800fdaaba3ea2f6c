namespace Ipdsp.Solvers.Tests;

/// <summary>Instances on which the last binary digit of a figure decides the answer.</summary>
public sealed class FloatingPointTests
{
    public static TheoryData<string> Provers => ["exact", "auto", "milp", "lbbd", "lbbd-strong"];

    [Theory]
    [MemberData(nameof(Provers))]
    public void A_detour_can_beat_a_distance_that_was_rounded_up(string method)
    {
        // In a line, 1 and 6 from the plant. The 6 comes out a hair above, so B is fresh only behind A: 1 + 5 out, 7 home.
        Customer[] customers = [new("A", 1, Position: new(0.7, 0.9)), new("B", 1, Position: new(3.7, 4.9))];
        var instance = new Instance("ceiling", customers, new Fleet(2), 6, new Point(0.1, 0.1), Travel.Euclidean(Rounding.Up));

        Assert.Equal(7, instance.TravelTime(0, 2));
        Truth.Proven(instance, 13, Solve(instance, method));
    }

    [Theory]
    [MemberData(nameof(Provers))]
    public void A_plan_may_take_the_longest_road_that_can_be_stated(string method)
    {
        // Beside 1e12 the clock keeps four decimals, so the order of a sum shows in the age.
        var times = Travel.Matrix([[0, 0.3, 1e12], [1e12, 0, 1e12], [1, 1e12, 0]]);
        var instance = new Instance("far", [new("A", 1, 0.3), new("B", 1, 0.4)], new Fleet(2), travelTimes: times);

        Truth.Proven(instance, 0.3 + 1e12 + 1, Solve(instance, method));
    }

    private static Plan Solve(Instance instance, string method) =>
        Solver.Solve(instance, new SolveOptions { Method = method, TimeLimit = TimeSpan.FromMinutes(1) });
}
