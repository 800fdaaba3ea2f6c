namespace Ipdsp.Solvers.Search;

/// <summary>How production would have a trip timed, if it chooses that itself.</summary>
/// <param name="Start">The loading is to start no sooner, where the duty allows that.</param>
/// <param name="Variant">
/// Of a duty's first trip. With 0 the duty is timed at its least cost. Any other number picks some other timing, in which the
/// goods may fit the batches better.
/// </param>
internal readonly record struct Wish(double Start, int Variant);
