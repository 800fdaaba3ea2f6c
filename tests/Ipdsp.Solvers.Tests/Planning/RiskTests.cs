using Ipdsp.Solvers.Tests.Days;

namespace Ipdsp.Solvers.Tests;

public sealed class RiskTests
{
    private static readonly SolveOptions Search = new()
    {
        Method = "search",
        Iterations = 500,
        TimeLimit = TimeSpan.FromMinutes(2)
    };

    [Fact]
    public void Without_delays_a_replay_gives_the_plan_itself()
    {
        var planned = Enumerable.Range(0, 200).Select(seed => RoadRuleTests.Draw(seed, 3, 6))
            .Select(day => (Day: day, Plan: Solver.Solve(day, Search))).Where(drawn => drawn.Plan.Routes.Count > 0).ToList();

        Assert.InRange(planned.Count, 80, 200);
        Assert.All(planned, drawn => Assert.All(new DelayReplay(drawn.Day, drawn.Plan).Run(() => 0, () => 0),
            outcome => Assert.Equal((drawn.Day.Name, 0, 0, 0),
                (drawn.Day.Name, Math.Round(outcome.Slip, 6), outcome.Late, outcome.Stale))));
    }

    // Making takes 10 and the drive 100, so the order arrives at 110, as old as that.
    [Fact]
    public void Delays_on_the_line_and_on_the_road_add_up()
    {
        var day = Street(closes: 120, shelfLife: 125);

        var outcome = new DelayReplay(day, Solver.Solve(day, Search)).Run(road: () => 0.2, lines: () => 0.5).Single();

        Assert.Equal((25, 15, 10), outcome);
    }

    // The delay is 5 times the sum of two standard exponentials, which passes 2 with a probability of 3 / e^2.
    [Fact]
    public void The_share_of_late_days_is_that_of_the_distribution()
    {
        var day = Street(closes: 120, shelfLife: 1_000);

        var risk = PlanRisk.Of(day, Solver.Solve(day, Search), new(Road: 0.1, Lines: 0, Days: 40_000), seed: 1);

        Assert.Equal(3 / Math.Exp(2), risk.Stops.Single().Late, 0.01);
        Assert.Equal((0, 1), (risk.Stops[0].Stale, Math.Round(risk.SafeDays + risk.Stops[0].Late, 9)));
    }

    [Fact]
    public void The_margin_that_it_names_gives_a_safe_plan_at_the_cost_that_it_names()
    {
        var day = DayGenerator.Generate(Trade.Dairy, 20, seed: 1);

        var trials = MarginSearch.Run(day, Solver.Solve(day, Search), new(Days: 400), target: 0.9, Search, default);

        var mending = trials.First(trial => trial.Risk?.SafeDays >= 0.9);
        Assert.InRange(mending.Margin, 1, 120);
        Assert.InRange(mending.Risk!.Failures, 0, trials[0].Risk!.Failures / 2);
        Assert.Equal(mending.Cost!.Value, Solver.Solve(day.WithMargin(mending.Margin), Search).Cost!.Value,
            0.1 * mending.Cost.Value);
    }

    private static Instance Street(double closes, double shelfLife) => new(
        "street", [new("Shop", 1, ProcessingTime: 10, Position: new(100, 0)) { Window = new(110, closes) }], new(1), shelfLife,
            new(0, 0));
}
