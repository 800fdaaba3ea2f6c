namespace Ipdsp.Benchmarks;

/// <summary>How a trial ended.</summary>
internal sealed record Outcome(Trial Trial, PlanStatus Status, double? Cost, double Seconds)
{
    public double? Bound { get; init; }

    public string? Reason { get; init; }

    public double? SecondsToFirstPlan { get; init; }

    public double? SecondsToTarget { get; init; }

    public double PeakMegabytes { get; init; }

    /// <summary>Percent above the listed cost. Without a plan it is not a number, so that no mean can hide the run.</summary>
    public double Gap() => 100 * ((Cost / Trial.Subject.Listed ?? double.NaN) - 1);
}
