using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>The steps in which a day's figures move, where they have few decimals; 0 where they have many.</summary>
internal static class DayGrain
{
    private static readonly double[] PerUnit = [1, 2, 10, 20, 60, 100, 1_000];

    /// <summary>Every optimum is a multiple of this.</summary>
    public static double OfObjective(DayProblem problem) => problem.IsMakespan
        ? Of(problem, RulesKept.GrainOfTimes, Times(problem))
        : Of(problem, RulesKept.GrainOfCosts, Costs(problem));

    /// <summary>The soonest times of any schedule are multiples of this, and so are the limits on them.</summary>
    public static double OfTimes(DayProblem problem) => Of(problem, RulesKept.GrainOfTimes, Times(problem)
        .Concat(problem.Orders.Select(order => order.Closes)).Concat(problem.Types.Select(type => type.Until))
        .Concat(problem.Batches.Lines.Select(line => line.Shift?.Until ?? 0))
        .Concat(problem.Instance.Customers.SelectMany(order => order.Windows, (_, window) => window.Until))
        .Concat(problem.Types.Select(type => type.Break?.Window?.Until ?? 0)));

    private static double Of(DayProblem problem, Rules kept, IEnumerable<double> all)
    {
        var figures = all.Where(double.IsFinite);
        static bool IsWhole(double scaled) => Math.Abs(scaled - Math.Round(scaled)) <= 1e-15 * scaled && scaled < 1e13;
        return PerUnit.Where(steps => problem.KeepsTo(kept) && figures.All(figure => IsWhole(figure * steps)))
            .Select(steps => 1 / steps).FirstOrDefault();
    }

    private static IEnumerable<double> Costs(DayProblem problem) =>
        problem.Orders.Select(order => order.SkipCost).Append(problem.Instance.ChangeCost).Concat(problem.Batches.Costs)
            .Concat(OfTime(problem))
        .Concat(problem.Types.SelectMany(type => OfRoads(problem, problem.Cost).Select(cost => type.CostFactor * cost)
                .Prepend(type.FixedCost)));

    private static IEnumerable<double> Times(DayProblem problem) =>
        problem.Times.Concat(problem.Service)
        .Concat(problem.Profiles.SelectMany(profile => OfRoads(problem, problem.Driving).Select(time => profile.Pace * time)));

    // What a step of time costs. Where times move in no steps, such a cost moves in none either.
    private static IEnumerable<double> OfTime(DayProblem problem) =>
        problem.Types.Select(type => type.DutyCost).Concat(problem.Lateness.Select(late => late.Rate)).Where(rate => rate > 0)
            .Distinct()
            .Select(rate => OfTimes(problem) is > 0 and var step ? rate * step : Math.PI);

    private static IEnumerable<double> OfRoads(DayProblem problem, Func<int, int, double> figure) =>
        Enumerable.Range(0, problem.Nodes).SelectMany(from =>
            Enumerable.Range(0, problem.Nodes).Where(to => to != from).Select(to => figure(from, to)));
}
