namespace Ipdsp.Core.Scheduling;

/// <summary>
/// A batch before its times are settled. In a list of them, each line's stand in the order in which it makes them.
/// </summary>
/// <param name="Product">An index into the instance's products.</param>
/// <param name="Line">From 0. For one of the <see cref="Precedent.Begun"/>, the complement of its index there.</param>
/// <param name="Start">
/// When its maker would start it. A search goes on from it, and a schedule tells by it which earlier batch it is.
/// </param>
/// <param name="Feeds">The places of the orders that it feeds, each with its units; at least one.</param>
[Experimental(Unstable.Id)]
public sealed record DraftBatch(int Product, int Line, double Start, IReadOnlyList<(int Place, int Quantity)> Feeds)
{
    /// <summary>Whether it began before the day was planned again.</summary>
    public bool IsBegun => Line < 0;

    /// <summary>What its orders take.</summary>
    public int Quantity => Feeds.Sum(feed => feed.Quantity);
}
