namespace Ipdsp.Core;

/// <summary>What an instance uses, and what a method supports. A pairing that does not fit is refused.</summary>
[Flags]
[Experimental(Unstable.Id)]
public enum Rules
{
    /// <summary>Capacitated routing alone.</summary>
    None = 0,

    /// <summary>Some order takes time to make.</summary>
    Production = 1 << 0,

    /// <summary>Some order has a shelf life.</summary>
    ShelfLife = 1 << 1,

    /// <summary>There are several lines.</summary>
    Lines = 1 << 2,

    /// <summary>Goods age from another moment than the start of their production.</summary>
    AgeFrom = 1 << 3,

    /// <summary>The objective is the makespan.</summary>
    Makespan = 1 << 4,

    /// <summary>There are several types of vehicle.</summary>
    VehicleTypes = 1 << 5,

    /// <summary>Some vehicle may go out again.</summary>
    Trips = 1 << 6,

    /// <summary>Loading takes time.</summary>
    LoadingTime = 1 << 7,

    /// <summary>Some vehicle has a shift.</summary>
    Shift = 1 << 8,

    /// <summary>Some vehicle's duty is limited in length.</summary>
    MaxDuration = 1 << 9,

    /// <summary>Some vehicle's travel costs more or less than the table says.</summary>
    CostFactor = 1 << 10,

    /// <summary>Some order has a window.</summary>
    Window = 1 << 11,

    /// <summary>Some order has a shelf life of its own.</summary>
    OwnShelfLife = 1 << 12,

    /// <summary>Some order has a release time.</summary>
    Release = 1 << 13,

    /// <summary>Some order may be left out.</summary>
    SkipCost = 1 << 14,

    /// <summary>Loads have several measures.</summary>
    Measures = 1 << 15,

    /// <summary>The model of Dantas et al. (2024). An instance with any other rule is a working day.</summary>
    Paper = Production | ShelfLife,

    /// <summary>Every rule.</summary>
    All = (1 << 16) - 1,
}
