namespace Ipdsp.Experiments;

/// <summary>A run's trace, thinned to what a plot on a logarithmic time axis can show.</summary>
public sealed class RunProgress
{
    private const int TicksPerDecade = 8;
    private const double FirstTick = 0.001;

    // NaN stands for "none", and floats are enough for a plot: 100,000 of these are held at once.
    private readonly (int Tick, float Cost, float Bound)[] steps;

    private readonly (double Seconds, double Cost)[] lastPlans;

    /// <param name="widestTarget">
    /// In percent. The plans that are so near to the run's best are kept with their exact times.
    /// </param>
    public RunProgress(RunRow outcome, RunRecord record, double widestTarget)
    {
        Outcome = outcome;
        lastPlans =
        [
            .. record.Trace.Append(new(record.Seconds, record.Cost, null, null))
                .Where(entry => entry.Cost <= (outcome.Cost * (1 + (widestTarget / 100)) * (1 + 1e-8)))
                .DistinctBy(entry => entry.Cost)
                .Select(entry => (entry.Seconds, entry.Cost!.Value)),
        ];
        var latest = new SortedDictionary<int, TraceEntry>();
        var best = default(TraceEntry);
        foreach (var entry in record.Trace.Append(new TraceEntry(record.Seconds, record.Cost, record.LowerBound, null)))
        {
            latest[TickAfter(Math.Min(entry.Seconds, outcome.TimeLimit))] = best = TraceReading.Improve(best, entry);
        }

        steps =
            [.. latest.Select(step => (step.Key, (float?)step.Value.Cost ?? float.NaN, (float?)step.Value.Bound ?? float.NaN))];
    }

    /// <summary>The run's row at its longest limit.</summary>
    public RunRow Outcome { get; }

    /// <summary>The first tick at or after a time.</summary>
    public static int TickAfter(double seconds) =>
        (int)Math.Ceiling((Math.Log10(Math.Max(seconds, FirstTick) / FirstTick) * TicksPerDecade) - 1e-9);

    public static double SecondsAt(int tick) => FirstTick * Math.Pow(10, (double)tick / TicksPerDecade);

    /// <summary>When it first had a plan of at most this cost; infinite if it never did.</summary>
    public double SecondsTo(double target) => lastPlans
        .Where(plan => Costs.Reaches(plan.Cost, target)).Select(plan => plan.Seconds).FirstOrDefault(double.PositiveInfinity);

    public (double? Cost, double? Bound) At(int tick)
    {
        for (var step = steps.Length - 1; step >= 0; step--)
        {
            var (from, cost, bound) = steps[step];
            if (from <= tick)
            {
                return (float.IsNaN(cost) ? null : cost, float.IsNaN(bound) ? null : bound);
            }
        }

        return (null, null);
    }
}
