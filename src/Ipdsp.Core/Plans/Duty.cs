namespace Ipdsp.Core;

/// <summary>One vehicle's work of the day.</summary>
/// <param name="Type">The vehicle's.</param>
/// <param name="Vehicle">From 1 within its type; null if the plan gives it one trip and no number.</param>
/// <param name="Trips">At least one, in the order of their loading.</param>
[Experimental(Unstable.Id)]
public sealed record Duty(Fleet Type, int? Vehicle, IReadOnlyList<Trip> Trips);
