using System.Diagnostics.CodeAnalysis;

namespace Ipdsp.Solvers;

/// <summary>A plan that was made with some margin, and how it fares.</summary>
/// <param name="Margin">In all, with any that the day had.</param>
/// <param name="Cost">Null if no plan was found.</param>
/// <param name="Risk">The same.</param>
[Experimental(Unstable.Id)]
public sealed record MarginTrial(double Margin, double? Cost, PlanRisk? Risk);

/// <summary>Looks for the least margin with which a day's plan is safe enough.</summary>
[Experimental(Unstable.Id)]
public static class MarginSearch
{
    private const int MostSolves = 5;

    /// <summary>The given plan and those for the margins that were tried, by rising margin.</summary>
    /// <param name="day">With any margin that the plan was made with.</param>
    /// <param name="plan">A valid one, with its cost.</param>
    /// <param name="delays">How they are drawn.</param>
    /// <param name="target">The share of the days on which no stop may be late or stale.</param>
    /// <param name="options">For each solve.</param>
    /// <param name="cancellation">Ends it with what has been tried.</param>
    public static List<MarginTrial> Run(
        Instance day, Plan plan, Delays delays, double target, SolveOptions options, CancellationToken cancellation)
    {
        var (real, resolution) = (day.WithoutMargin(), day.TimeUnit == "min" ? 1 : 0.0);
        MarginTrial Judged(double margin, Plan? made) =>
            new(margin, made?.Cost, made?.Cost is null ? null : PlanRisk.Of(real, made, delays, options.Seed));
        List<MarginTrial> trials = [Judged(day.MarginTaken, plan)];

        // A margin as wide as the worst slip of most days would do for this plan, so the first guess is that.
        var slips = trials[0].Risk!.Slips;
        var (low, high) = (day.MarginTaken, default(double?));
        var next = Math.Max(1.25 * low, slips[Math.Min(slips.Count - 1, (int)(target * slips.Count))]);
        while (trials[0].Risk!.SafeDays < target && trials.Count <= MostSolves && !cancellation.IsCancellationRequested
            && Rounded(next, resolution) is var margin && margin > low && !(margin >= high))
        {
            trials.Add(Judged(margin, Solve(real, margin, options with { Start = plan }, cancellation)));
            (low, high) = trials[^1].Risk?.SafeDays < target ? (margin, high) : (low, margin);
            next = (low + high) / 2 ?? (1.5 * low);
        }

        return [.. trials.OrderBy(trial => trial.Margin)];
    }

    // Up to two digits, or to whole minutes, so that it can be typed.
    private static double Rounded(double margin, double resolution) => margin <= 0 ? 0
        : Math.Max(resolution, Math.Pow(10, Math.Floor(Math.Log10(margin)) - 1)) is var step
        ? Math.Round(Math.Ceiling((margin / step) - 1e-9) * step, 9) : 0;

    // Null if the margin is wider than a window, or what has begun does not keep it.
    private static Plan? Solve(Instance day, double margin, SolveOptions options, CancellationToken cancellation)
    {
        var method = Catalogue.Require(options.Method);
        method.Require(day, options);
        try
        {
            return options.PlansAgain || day.Rules.HasFlag(Rules.Loyalty)
                ? Solver.Solve(day.WithMargin(margin), options, cancellation)
                : method.Solve(day.WithMargin(margin), options, cancellation);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
