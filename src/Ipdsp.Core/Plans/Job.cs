namespace Ipdsp.Core;

/// <summary>What a line makes without a pause: one order, or a batch of a product.</summary>
/// <param name="Line">From 1; null if the plan does not say.</param>
/// <param name="Start">When the line starts on it.</param>
/// <param name="Duration">A job that takes no time needs no line.</param>
/// <param name="Orders">Those that it feeds.</param>
[Experimental(Unstable.Id)]
public sealed record Job(int? Line, double Start, double Duration, IReadOnlyList<Customer> Orders)
{
    /// <summary>When the line is free again.</summary>
    public double End => Start + Duration;

    /// <summary>Null for the job of a single order.</summary>
    public Batch? Batch { get; init; }

    /// <summary>That of its batch.</summary>
    public Product? Product { get; init; }

    /// <summary>When its goods have cooled, and may be loaded.</summary>
    public double Ready => End + (Product?.Cooling ?? 0);

    internal static List<Job> OnLines(IEnumerable<TripStop> fed) =>
        [.. fed.SelectMany(stop => stop.Jobs).Where(job => job.Duration > 0).Distinct().OrderBy(job => (job.Start, job.End))];
}
