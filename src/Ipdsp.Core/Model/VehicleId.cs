namespace Ipdsp.Core;

/// <summary>One vehicle of the fleet.</summary>
/// <param name="Type">The name of its type. It may be null where there is one type.</param>
/// <param name="Number">From 1 within its type.</param>
public sealed record VehicleId(string? Type, int Number);
