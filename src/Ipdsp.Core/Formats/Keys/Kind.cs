namespace Ipdsp.Core.Formats;

/// <summary>What a key holds. Each format says once how it reads and writes a kind.</summary>
internal enum Kind
{
    /// <summary>A number with no unit, or a cost.</summary>
    Amount,

    /// <summary>A length of time; in minutes, whichever unit a sheet has.</summary>
    Duration,

    /// <summary>A length of road; in kilometres, whichever unit a sheet has.</summary>
    Distance,

    /// <summary>A time from the start of the day, which a sheet gives by the clock.</summary>
    Moment,

    /// <summary>A rule on positions, or a matrix.</summary>
    Travel,

    /// <summary>A list of names.</summary>
    Names,

    /// <summary>A cost for each unit of time; a sheet gives it by the hour.</summary>
    Rate,

    /// <summary>A factor on a speed.</summary>
    SpeedFactor,

    Flag,
    Vehicle,
    Window,
    Windows,
    Break,
    TimeOfDay,
    Load,
    Coordinate,
    Count,
    Trips,
    Lines,
    AgeFrom,
    Objective,
    Text,
    Label,
    Details,
    Plant,
    Plants,
    VehicleTypes,
    Customers,
    Items,
    Products,
    Changeovers,
}
