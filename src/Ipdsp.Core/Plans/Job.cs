namespace Ipdsp.Core;

/// <summary>What a line makes without a pause.</summary>
/// <param name="Line">From 1; null if the plan does not say.</param>
/// <param name="Start">When the line starts on it.</param>
/// <param name="Duration">A job that takes no time needs no line.</param>
/// <param name="Orders">Those that it feeds.</param>
[Experimental(Unstable.Id)]
public sealed record Job(int? Line, double Start, double Duration, IReadOnlyList<Customer> Orders)
{
    /// <summary>When the line is free again.</summary>
    public double End => Start + Duration;

    internal static List<Job> OnLines(IEnumerable<TripStop> fed) =>
        [.. fed.SelectMany(stop => stop.Jobs).Where(job => job.Duration > 0).Distinct().OrderBy(job => (job.Start, job.End))];
}
