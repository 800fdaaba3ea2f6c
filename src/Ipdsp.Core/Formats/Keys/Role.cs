namespace Ipdsp.Core.Formats;

/// <summary>
/// What a column holds. Named here are the roles that have code of their own; <see cref="RoleNames"/> numbers on for the other
/// columns of the <see cref="KeyTable"/>. Code takes ranges of them: the values after the name, the axes, the vehicles' bases.
/// </summary>
internal enum Role
{
    Note,
    Day,
    Location,
    Id,
    Name,
    X,
    Y,
    Latitude,
    Longitude,
    Position,
    PlantLatitude,
    PlantLongitude,
    Demand,
    ProcessingTime,
    ServiceTime,
    LoadingTime,
    Opens,
    Closes,
    Window,
    ShelfLife,
    SkipCost,
    Vehicle,
    Capacity,
    Count,
    Available,
    FixedCost,
    CostPerKm,
    CostPerHour,
    Speed,
    Trips,
    VehicleLoadingTime,
    ShiftStart,
    ShiftEnd,
    Shift,
    StartLatitude,
    StartLongitude,
    EndLatitude,
    EndLongitude,
}
