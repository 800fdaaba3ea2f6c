namespace Ipdsp.Core;

/// <summary>
/// Something that is made in batches. One that takes no time is stock: it has no batch, and ages from the departure.
/// </summary>
/// <param name="Name">Unique within the instance; items and plans name it so.</param>
/// <param name="BatchTime">What a batch takes, however full it is.</param>
/// <param name="UnitTime">What each unit adds to that.</param>
public sealed record Product(string Name, double BatchTime = 0, double UnitTime = 0)
{
    /// <summary>How many units go into one slot of a line, such as rolls on a tray.</summary>
    public int PerSlot { get; init; } = 1;

    /// <summary>From the end of a batch until it may be loaded. The line is free meanwhile.</summary>
    public double Cooling { get; init; }

    /// <summary>Its own shelf life; null for the instance's.</summary>
    public double? ShelfLife { get; init; }

    /// <summary>What changeovers call it; null for its name.</summary>
    public string? Family { get; init; }

    /// <summary>The names of the types of line that can make it; empty for all.</summary>
    public IReadOnlyList<string> Lines { get; init => field = ValueList<string>.Of(value); } = [];

    /// <summary>What one unit takes of a vehicle, where a file states no demand for an order; null for 1.</summary>
    public Load? Load { get; init; }

    /// <summary>Whether it takes no time, and so has no batch.</summary>
    public bool IsStock => BatchTime == 0 && UnitTime == 0;

    /// <summary>How long a batch of so many units lasts.</summary>
    public double Duration(long quantity) => BatchTime + (UnitTime * quantity);

    /// <summary>The least age of a unit as its vehicle leaves, after a loading that takes so long.</summary>
    [Experimental(Unstable.Id)]
    public double LeastAgeOnLeaving(AgeFrom rule, double loading) => IsStock || rule == AgeFrom.Departure ? 0
        : (rule == AgeFrom.ProductionStart ? Duration(1) : 0) + Cooling + loading;

    internal void Validate()
    {
        var the = $"Product \"{Name}\": the";
        Require.Amount(BatchTime, $"{the} batch time");
        Require.Amount(UnitTime, $"{the} time per unit");
        Require.Amount(Cooling, $"{the} cooling");
        Require.Amount(ShelfLife, $"{the} shelf life");
        Require.Count(PerSlot, $"{the} number of units in a slot");
    }
}
