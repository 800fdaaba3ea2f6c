using Ipdsp.Core.Formats;

namespace Ipdsp.Solvers;

/// <summary>Finds what shelf life costs on one instance, between the least that has a plan and the most that helps.</summary>
[Experimental(Unstable.Id)]
public sealed class ShelfLifeSweep(
    Instance instance, SolveOptions options, Action<double, Plan> report, CancellationToken cancellation)
{
    private const int MostTriesPerThreshold = 24;

    private readonly Findings findings = (instance.Rules & ~Rules.Paper) is var others and not Rules.None
        ? throw new InputException($"The search for thresholds does not model {RuleTable.Names(others)}.")
        : MethodDescription.Named(options.Method).IsSequential
        ? throw new InputException($"A sweep starts each solve from an earlier plan, which \"{options.Method}\" cannot. " +
            "Give an experiment a grid of shelf lives instead.")
        : new(new Problem(instance.WithShelfLife(null)).Freshness.LeastShelfLife);

    private readonly Bisection bisection = new(isWhole: false);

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
            CostUnit = Notation.Of(instance).CostUnit,
            Note = Note(),
        };
    }

    /// <summary>Whether no plan exists below the least shelf life found.</summary>
    public bool IsLeastProven() => IsOutOfReach(JustBelowLeastFor(double.PositiveInfinity), double.PositiveInfinity);

    /// <summary>Whether the cheapest plan is optimal, and none as cheap is fresher.</summary>
    public bool IsSaturationProven() =>
        findings.At(double.PositiveInfinity).Proven && IsOutOfReach(JustBelowLeastFor(Cheapest), Cheapest);

    // Steps between the ends are rounded to figures that people would choose.
    internal static IEnumerable<double> Steps(double first, double last, int count)
    {
        var step = (last - first) / (count - 1);
        var decimals = step > 0 ? (int)Math.Clamp(Math.Ceiling(-Math.Log10(step / 4)), 0, 6) : 6;
        return step > 0
            ? [first, .. Enumerable.Range(1, count - 2).Select(i => Math.Round(first + (i * step), decimals)), last]
            : [first];
    }

    private double JustBelowLeastFor(double cost) => bisection.Below(findings.LeastFor(cost));

    private double Least() => Figure.Up(findings.LeastFor(double.PositiveInfinity));

    private double Saturation() => Figure.Up(findings.LeastFor(Cheapest));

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
        life = life == findings.Floor ? Figure.Up(life) : life;
        if (!findings.At(life).Proven && !cancellation.IsCancellationRequested)
        {
            Solve(life);
        }
    }

    // Looks for the least shelf life at which a plan costs no more than the target, which may fall meanwhile.
    private void Lower(Func<double> target) => bisection.Least(
        findings.Floor,
        findings.LeastFor(target()),
        life => Try(life, target()),
        tries => tries < MostTriesPerThreshold && !cancellation.IsCancellationRequested);

    private Bisection.Trial Try(double life, double cost)
    {
        if (!Found() && !IsOutOfReach(life, cost))
        {
            Solve(life, enough: cost);
        }

        return new(Found() ? findings.LeastFor(cost) : null, IsOutOfReach(life, cost));

        bool Found() => findings.BestAt(life)?.Cost is { } best && Tolerance.Fits(best, cost);
    }

    private Plan Solve(double life, double? enough = null)
    {
        var tuned = options with { Start = findings.BestAt(life), Progress = null, GoodEnough = enough };
        var plan = Solver.Solve(
            instance.WithShelfLife(double.IsFinite(life) ? Math.Min(life, Limits.Magnitude) : null), tuned, cancellation);
        findings.Add(life, plan);
        report(life, plan);
        return plan;
    }
}
