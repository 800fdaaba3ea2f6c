namespace Ipdsp.Solvers.Search;

/// <summary>When an order's goods are needed at the plant, and until when they must keep.</summary>
internal readonly record struct Booking(double Loading, double Handover, bool IsMade = true);
