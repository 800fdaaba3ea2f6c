namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>What a trip and all those after it ask of the ones before.</summary>
/// <param name="LineNeeded">When its line must be free at the latest.</param>
/// <param name="VehicleNeeded">When its vehicle must be.</param>
/// <param name="AfterLine">The least time from when its line is free to the end of the day.</param>
/// <param name="AfterVehicle">The same for its vehicle.</param>
internal readonly record struct Tail(double LineNeeded, double VehicleNeeded, double AfterLine, double AfterVehicle);
