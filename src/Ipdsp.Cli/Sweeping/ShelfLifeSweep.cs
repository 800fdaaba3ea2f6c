using Ipdsp.Reports;
using Ipdsp.Solvers;

namespace Ipdsp.Cli.Sweeping;

/// <summary>Finds what shelf life costs on one instance, between the least that has a plan and the most that helps.</summary>
internal sealed class ShelfLifeSweep(
    Instance instance, SolveOptions options, Action<double, Plan> report, CancellationToken cancellation)
{
    // A threshold counts as proven when nothing as good exists this share below it.
    private const double Resolution = 1e-5;
    private const int MostRounds = 8;

    private readonly Findings findings = new(Floor(instance));

    private double Cheapest => findings.BestAt(double.PositiveInfinity)?.Cost ?? double.PositiveInfinity;

    /// <summary>The first step. If this has no plan, there is nothing to sweep.</summary>
    public Plan SolveUnlimited() => Solve(double.PositiveInfinity);

    /// <summary>
    /// Solves at <paramref name="count"/> even steps, by default between the two thresholds, and at today's shelf life.
    /// </summary>
    public SweepResult Run(int count, double? from, double? to)
    {
        Settle(findings.Floor);
        Lower(() => double.PositiveInfinity);
        Lower(() => Cheapest);
        var first = from ?? Math.Min(Least(), to ?? double.MaxValue);
        List<double> lives = [.. Steps(first, to ?? Math.Max(first, Saturation()), count)];
        if (instance.ShelfLife is { } today && today >= (from ?? 0) && today <= (to ?? today))
        {
            lives.Add(today);
        }

        // From the longest down, so that a proven plan settles every shorter shelf life at which it is still fresh.
        foreach (var life in lives.OrderDescending())
        {
            Settle(life);
        }

        // The first solve started from nothing; a second, from the best plan since, may prove it.
        Settle(double.PositiveInfinity);
        lives.AddRange(new[] { Least(), Saturation() }.Where(life => life >= (from ?? 0) && life <= (to ?? life)));
        var points = lives.Order().DistinctBy(life => Math.Round(life, 6)).Select(findings.At).ToList();
        return new SweepResult(instance.Name, instance.TimeUnit, points, Least(), Saturation())
        {
            Current = instance.ShelfLife,
            Note = Note(),
        };
    }

    public bool IsLeastProven() => IsOutOfReach(Below(Least()), double.PositiveInfinity);

    public bool IsSaturationProven() =>
        findings.At(double.PositiveInfinity).Proven && IsOutOfReach(Below(Saturation()), Cheapest);

    // No order arrives younger than its own production and the shortest way to its customer make it.
    private static double Floor(Instance instance)
    {
        var problem = new Problem(instance.WithShelfLife(null));
        return Enumerable.Range(1, problem.Customers).Max(node => problem.Processing[node] + problem.EarliestArrival[node]);
    }

    private static double Below(double life) => life - (Resolution * Math.Max(life, 0.01));

    // Steps between the ends are rounded to figures that people would choose.
    private static IEnumerable<double> Steps(double first, double last, int count)
    {
        var step = (last - first) / (count - 1);
        var decimals = step > 0 ? (int)Math.Clamp(Math.Ceiling(-Math.Log10(step / 4)), 0, 6) : 6;
        return step > 0
            ? [first, .. Enumerable.Range(1, count - 2).Select(i => Math.Round(first + (i * step), decimals)), last]
            : [first];
    }

    // Rounded up, so that the printed figure can be typed back in.
    private static double Typed(double life) => Math.Ceiling((life * 1e6) - 1e-4) / 1e6;

    private double Least() => Typed(findings.LeastFor(double.PositiveInfinity));

    private double Saturation() => Typed(findings.LeastFor(Cheapest));

    private string Note()
    {
        var unit = instance.TimeUnit is { } name ? $" {Quote.Printable(name)}" : "";
        return $"The least feasible shelf life is {Figure.Of(Least())}{unit} " +
            (IsLeastProven() ? "(proven). " : $"(best found; none exists below {Figure.Of(findings.Floor)}). ") +
            $"Beyond {Figure.Of(Saturation())}{unit}, more buys nothing " +
            (IsSaturationProven() ? "(proven)." : "(among the plans found).") +
            (cancellation.IsCancellationRequested ? " The sweep was interrupted." : "");
    }

    private bool IsOutOfReach(double life, double cost) =>
        findings.BoundAt(life) is var bound && (double.IsPositiveInfinity(bound) || !Tolerance.Fits(bound, cost));

    private void Settle(double life)
    {
        // The floor itself is tried at the figure that will be shown for it.
        life = life == findings.Floor ? Typed(life) : life;
        if (!findings.At(life).Proven && !cancellation.IsCancellationRequested)
        {
            Solve(life);
        }
    }

    // Plans need only finitely many shelf lives, so a try just below the best known one can end the search with a proof.
    // Tries halfway down keep it from creeping.
    private void Lower(Func<double> cost)
    {
        var low = findings.Floor;
        for (var round = 0; round < MostRounds && Reaches(Below(findings.LeastFor(cost())), cost()); round++)
        {
            var halfway = (low + findings.LeastFor(cost())) / 2;
            low = Reaches(halfway, cost()) ? low : halfway;
        }
    }

    private bool Reaches(double life, double cost)
    {
        if (!Found() && !IsOutOfReach(life, cost) && !cancellation.IsCancellationRequested)
        {
            Solve(life, enough: cost);
        }

        return Found();

        bool Found() => findings.BestAt(life)?.Cost is { } best && Tolerance.Fits(best, cost);
    }

    private Plan Solve(double life, double enough = double.NegativeInfinity)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var tuned = options with { Start = findings.BestAt(life), Progress = StopIfEnough };
        var plan = Solver.Solve(
            instance.WithShelfLife(double.IsFinite(life) ? Math.Min(life, Limits.Magnitude) : null), tuned, stop.Token);
        findings.Add(life, plan);
        report(life, plan);
        return plan;

        // Cancelled from another thread, since this runs inside the solver's lock and perhaps inside a native callback.
        void StopIfEnough(Plan best) => _ = best.Cost <= enough ? stop.CancelAsync() : null;
    }
}
