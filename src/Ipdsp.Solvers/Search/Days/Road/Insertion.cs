namespace Ipdsp.Solvers.Search;

/// <summary>An order in a gap of a trip, with the times of the legs to it and from it.</summary>
internal readonly record struct Insertion(int Order, int Gap, double WayIn, double WayOut);
