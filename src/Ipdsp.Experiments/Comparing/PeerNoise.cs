namespace Ipdsp.Experiments;

/// <summary>The noise among combinations that are alike, against which the difference of each one is judged.</summary>
internal sealed class PeerNoise(IReadOnlyList<Difference> peers)
{
    /// <summary>Noise goes both ways alike, so its largest rise is seldom this many times its largest fall.</summary>
    private const double OutlierFactor = 4;

    /// <summary>A larger fall may be a true gain on one instance, which must not explain away a loss on another.</summary>
    private const double MostTrustedFall = 0.05;

    /// <summary>How many standard errors chance is taken to reach. More would hide a rise among noisy repetitions.</summary>
    private const double ErrorReach = 1.5;

    /// <summary>Of a normal distribution, the median distance from its mean, in standard deviations.</summary>
    private const double MedianDeviation = 0.6745;

    /// <summary>How much a value is worth to an estimate by the median, against one by the variance.</summary>
    private const double MedianEfficiency = 0.37;

    private readonly StandardError paired = StandardError.Pooled(peers.Select(peer => peer.Paired));
    private readonly StandardError unpaired = StandardError.Pooled(peers.Select(peer => peer.Unpaired));

    // The most that chance has been seen to do, between the two results and between repetitions.
    private readonly double largestFall = peers.Max(peer => -peer.Size);
    private readonly double largestError = peers.Max(peer => ErrorReach * peer.Unpaired?.Value ?? 0);

    /// <summary>By the median of the differences, less the largest, which a few true changes do not move.</summary>
    private readonly StandardError typical = peers.Count < 2 ? default : new(
        Math.Pow(peers.Select(peer => Math.Abs(peer.Size)).Order().ElementAt((peers.Count - 1) / 2) / MedianDeviation, 2),
        Math.Max(1, MedianEfficiency * (peers.Count - 1)));

    /// <summary>Whether the difference is too large to pass over, although it may be chance.</summary>
    public bool IsSuspect(Difference difference) => StandsOut(difference, Math.Min(largestFall, MostTrustedFall));

    /// <summary>The least chance of the difference in three tests: by its seeds, by its repetitions and by its peers.</summary>
    public double ChanceOf(Difference difference)
    {
        var byRepetitions = Math.Min(Chance(difference.Paired, paired), Chance(difference.Unpaired, unpaired));
        return Math.Min(byRepetitions, StandsOut(difference, largestFall) ? typical.ChanceOf(difference.Size) : 1);

        // A few runs may agree by chance, so an error is never taken to be less than that of the peers.
        double Chance(StandardError? own, StandardError pooled) =>
            Math.Max(own?.ChanceOf(difference.Size) ?? 1, pooled.ChanceOf(difference.Size));
    }

    private bool StandsOut(Difference difference, double fall) =>
        difference.Size > OutlierFactor * Math.Max(Math.Max(fall, largestError), typical.Value);
}
