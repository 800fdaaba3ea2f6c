namespace Ipdsp.Core;

/// <summary>The break that a vehicle's driver takes. Its type says how long it lasts.</summary>
/// <param name="VehicleType">The name of the type. It may be null where there is one type.</param>
/// <param name="Vehicle">From 1 within its type.</param>
/// <param name="Start">When it starts.</param>
public sealed record DriverBreak(string? VehicleType, int Vehicle, double Start);
