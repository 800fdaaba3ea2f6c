namespace Ipdsp.Core.Scheduling;

/// <summary>
/// A batch before its times are settled. In a list of them, each line's stand in the order in which it makes them.
/// </summary>
/// <param name="Product">An index into the instance's products.</param>
/// <param name="Line">From 0.</param>
/// <param name="Start">
/// When its maker would start it. A schedule does not read this, but a search that goes on from it does.
/// </param>
/// <param name="Feeds">The places of the orders that it feeds, each with its units; at least one.</param>
[Experimental(Unstable.Id)]
public sealed record DraftBatch(int Product, int Line, double Start, IReadOnlyList<(int Place, int Quantity)> Feeds)
{
    /// <summary>What it makes.</summary>
    public int Quantity => Feeds.Sum(feed => feed.Quantity);
}
