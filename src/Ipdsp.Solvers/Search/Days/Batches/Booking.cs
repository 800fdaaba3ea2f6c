namespace Ipdsp.Solvers.Search;

/// <summary>When an order's goods are needed at which plant, and until when they must keep.</summary>
internal readonly record struct Booking(double Loading, double Handover, int Plant, bool IsMade = true);
