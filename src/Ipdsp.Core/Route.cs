namespace Ipdsp.Core;

/// <summary>One vehicle's trip from the plant and back.</summary>
/// <param name="Departure">When the vehicle leaves the plant.</param>
/// <param name="Stops">The deliveries, in order.</param>
public sealed record Route(double Departure, IReadOnlyList<Delivery> Stops);
