namespace Ipdsp.Experiments;

/// <summary>A run's trace, thinned to what a plot on a logarithmic time axis can show.</summary>
/// <param name="widestTarget">In percent. The plans that are so near to the run's best are kept with their exact times.</param>
public sealed class RunProgress(RunRow outcome, RunRecord record, double widestTarget)
{
    private const int TicksPerDecade = 8; // More would smooth a curve, and take memory for every run.
    private const double FirstTick = 0.001; // In seconds. Sooner times tell of the clock, not of the method.

    // NaN stands for "none", and floats are enough for a plot: 100,000 of these are held at once.
    private readonly (int Tick, float Cost, float Bound)[] steps = Thinned(record, outcome.TimeLimit);

    // With a hair to spare, since a cost reaches its target within a tolerance.
    private readonly (double Seconds, double Cost)[] lastPlans =
    [
        .. record.TraceToEnd.Where(entry => entry.Cost <= (outcome.Cost * (1 + (widestTarget / 100)) * (1 + 1e-8)))
            .DistinctBy(entry => entry.Cost)
            .Select(entry => (entry.Seconds, entry.Cost!.Value)),
    ];

    /// <summary>The run's row at its longest limit.</summary>
    public RunRow Outcome { get; } = outcome;

    /// <summary>The first tick at or after a time.</summary>
    public static int TickAfter(double seconds) =>
        (int)Math.Ceiling((Math.Log10(Math.Max(seconds, FirstTick) / FirstTick) * TicksPerDecade) - 1e-9);

    public static double SecondsAt(int tick) => FirstTick * Math.Pow(10, (double)tick / TicksPerDecade);

    /// <summary>When it first had a plan of at most this cost; infinite if it never did.</summary>
    public double SecondsTo(double target) => lastPlans
        .Where(plan => Costs.Reaches(plan.Cost, target)).Select(plan => plan.Seconds).FirstOrDefault(double.PositiveInfinity);

    public (double? Cost, double? Bound) At(int tick) =>
        Array.FindLastIndex(steps, step => step.Tick <= tick) is >= 0 and var last && steps[last] is var (_, cost, bound)
            ? (float.IsNaN(cost) ? null : cost, float.IsNaN(bound) ? null : bound)
            : (null, null);

    private static (int, float, float)[] Thinned(RunRecord record, double limit)
    {
        var (latest, best) = (new SortedDictionary<int, (int, float, float)>(), default(TraceEntry));
        foreach (var entry in record.TraceToEnd)
        {
            best = TraceReading.Improve(best, entry);
            var tick = TickAfter(Math.Min(entry.Seconds, limit));
            latest[tick] = (tick, (float?)best.Cost ?? float.NaN, (float?)best.Bound ?? float.NaN);
        }

        return [.. latest.Values];
    }
}
