namespace Ipdsp.Core;

/// <summary>The vehicles of one type.</summary>
/// <param name="Capacity">The most demand that one vehicle carries.</param>
/// <param name="FixedCost">The cost of using a vehicle at all.</param>
/// <param name="Count">How many there are; null for as many as needed.</param>
public sealed record Fleet(Load Capacity, double FixedCost = 0, int? Count = null)
{
    /// <summary>What plans call the type. Each of several types needs one.</summary>
    public string? Name { get; init; }

    /// <summary>Who drives the first vehicle, the second and so on, for the printed lists. No method reads it.</summary>
    public IReadOnlyList<string> Drivers { get; init => field = ValueList<string>.Of(value); } = [];

    /// <summary>The most trips of one vehicle; null for any number.</summary>
    public int? Trips { get; init; } = 1;

    /// <summary>How long loading takes before every departure.</summary>
    public double LoadingTime { get; init; }

    /// <summary>A vehicle's first loading starts no sooner, and it is back no later; null for no limit.</summary>
    public TimeWindow? Shift { get; init; }

    /// <summary>The longest time from the start of a vehicle's first loading to its last return; null for no limit.</summary>
    public double? MaxDuration { get; init; }

    /// <summary>The most that one vehicle drives over all its trips, by the instance's distances; null for no limit.</summary>
    public double? MaxDistance { get; init; }

    /// <summary>Multiplies travel cost, but not travel time.</summary>
    public double CostFactor { get; init; } = 1;

    /// <summary>The id of the plant at which its vehicles load, and to which they return; null for the first.</summary>
    public string? Plant { get; init; }

    /// <summary>What it has that an order may need, such as "chilled".</summary>
    public IReadOnlyList<string> Skills { get; init => field = ValueList<string>.Of(value); } = [];

    /// <summary>Divides travel time, but not travel cost.</summary>
    public double SpeedFactor { get; init; } = 1;

    /// <summary>
    /// The cost of each unit of time from the start of a vehicle's first loading to its last return, waiting and break included.
    /// </summary>
    public double DutyCost { get; init; }

    /// <summary>When its driver must rest; null for never.</summary>
    public BreakRule? Break { get; init; }

    internal void Validate(int measures)
    {
        var the = Name is null ? "The" : $"Vehicle type \"{Name}\": the";
        Require.Load(Capacity, measures, $"{the} vehicle capacity");
        Require.Amount(FixedCost, $"{the} fixed cost");
        Require.Amount(LoadingTime, $"{the} loading time");
        Require.Amount(MaxDuration, $"{the} longest duty");
        Require.Amount(MaxDistance, $"{the} longest distance");
        Require.Amount(CostFactor, $"{the} cost factor");
        Require.Window(Shift, $"{the} shift");
        Require.Count(Count, $"{the} number of vehicles");
        Require.Count(Trips, $"{the} number of trips");
        Require.Amount(DutyCost, $"{the} cost of duty time");
        Break?.Validate(this, $"{the} break");
        if (!Limits.IsSpeedFactor(SpeedFactor))
        {
            throw new InputException($"{the} speed factor {Limits.SpeedFactorRule}, but is {Figure.Of(SpeedFactor)}.");
        }
    }
}
