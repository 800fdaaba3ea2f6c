using MathNet.Numerics.Statistics;

namespace Ipdsp.Experiments;

/// <summary>How long a method's repetitions took to reach an instance's best known cost; infinite if they never did.</summary>
public sealed record TimeToBest(string Method, string Instance, double Fastest, double Median, double Slowest)
{
    /// <summary>Times below this say more about the clock than about the method.</summary>
    public const double Resolution = 0.001;

    /// <summary>For every method on every instance that has a known plan and a finished run.</summary>
    public static IReadOnlyList<TimeToBest> All(ExperimentResults results) =>
    [
        .. results.Outcomes
            .Where(row => row.IsFinished && results.Best[row.Instance.Name].Cost is not null)
            .GroupBy(row => (row.Method, Instance: row.Instance.Name), row => Of(row, results.Best[row.Instance.Name]))
            .Select(times => new TimeToBest(times.Key.Method, times.Key.Instance, times.Min(), times.Median(), times.Max())),
    ];

    /// <summary>Each method's median times as multiples of the fastest method's (Dolan and Moré 2002).</summary>
    public static ILookup<string, double> PerformanceRatios(IReadOnlyList<TimeToBest> times) => times
        .GroupBy(time => time.Instance)
        .Select(instance => (Times: instance, Least: instance.Min(time => time.Median)))
        .SelectMany(instance => instance.Times.Select(time =>
            (time.Method, Ratio: double.IsFinite(time.Median) ? time.Median / instance.Least : double.PositiveInfinity)))
        .ToLookup(time => time.Method, time => time.Ratio);

    private static double Of(RunRow row, BestKnown best) =>
        row is { Cost: { } cost, SecondsToBest: { } seconds } && Costs.Reaches(cost, best.Cost!.Value)
            ? Math.Max(seconds, Resolution)
            : double.PositiveInfinity;
}
