namespace Ipdsp.Solvers.Exact;

/// <summary>What one line makes without a pause: an order, or a trip's batch. It ends before the trip's loading starts.</summary>
/// <param name="Node">Its order; 0 for a batch.</param>
/// <param name="From">It starts no sooner.</param>
/// <param name="Lead">It starts at most so long before the loading.</param>
internal readonly record struct LineJob(int Node, double Length, double From, double Lead);
