namespace Ipdsp.Core.Scheduling;

/// <summary>What a line makes without a pause: one order, or where goods age from a batch's end, a trip's batch.</summary>
/// <param name="Start">Its event in the network.</param>
/// <param name="Length">How long it takes.</param>
/// <param name="Trip">The index of its trip.</param>
/// <param name="Orders">Its orders, in the sequence of their making.</param>
internal sealed record JobEvent(int Start, double Length, int Trip, int[] Orders);
