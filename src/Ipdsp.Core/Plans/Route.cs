namespace Ipdsp.Core;

/// <summary>One vehicle's trip from the plant and back.</summary>
/// <param name="Departure">When the vehicle leaves the plant.</param>
/// <param name="Stops">The deliveries, in order.</param>
public sealed record Route(double Departure, IReadOnlyList<Delivery> Stops)
{
    /// <summary>The name of the vehicle's type. It may be null where there is one type.</summary>
    public string? VehicleType { get; init; }

    /// <summary>The vehicle, from 1 within its type; null for one that makes no other trip.</summary>
    public int? Vehicle { get; init; }
}
