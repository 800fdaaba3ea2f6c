namespace Ipdsp.Core.Scheduling;

/// <summary>The trips and the batches of a plan, with their times.</summary>
/// <param name="Routes">One for each trip, in the order in which they were given.</param>
/// <param name="Batches">Empty on a day without products.</param>
[Experimental(Unstable.Id)]
public sealed record TimedDay(IReadOnlyList<Route> Routes, IReadOnlyList<Batch> Batches);
