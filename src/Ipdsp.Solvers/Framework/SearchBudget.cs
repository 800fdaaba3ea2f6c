namespace Ipdsp.Solvers;

/// <summary>How long to search. With iterations, they set the pace and the seconds are only a cut-off.</summary>
internal readonly record struct SearchBudget(double Seconds, long? Iterations = null)
{
    public SearchBudget Share(double share) =>
        Iterations is { } count ? new(Seconds, (long)Math.Ceiling(share * count)) : new(share * Seconds);
}
