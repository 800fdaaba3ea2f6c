namespace Ipdsp.Core;

/// <summary>The vehicles of one type.</summary>
/// <param name="Capacity">The most demand that one vehicle carries.</param>
/// <param name="FixedCost">The cost of using a vehicle at all.</param>
/// <param name="Count">How many there are; null for as many as needed.</param>
public sealed record Fleet(double Capacity, double FixedCost = 0, int? Count = null)
{
    /// <summary>What plans call the type. Each of several types needs one.</summary>
    public string? Name { get; init; }

    /// <summary>The capacity in the measures of <see cref="Customer.OtherDemands"/>.</summary>
    public IReadOnlyList<double> OtherCapacities { get; init => field = ValueList<double>.Of(value); } = [];

    /// <summary>The most trips of one vehicle; null for any number.</summary>
    public int? Trips { get; init; } = 1;

    /// <summary>How long loading takes before every departure.</summary>
    public double LoadingTime { get; init; }

    /// <summary>A vehicle's first loading starts no sooner, and it is back no later; null for no limit.</summary>
    public TimeWindow? Shift { get; init; }

    /// <summary>The longest time from the start of a vehicle's first loading to its last return; null for no limit.</summary>
    public double? MaxDuration { get; init; }

    /// <summary>Multiplies travel cost, but not travel time.</summary>
    public double CostFactor { get; init; } = 1;

    /// <summary>The capacity in every measure.</summary>
    [Experimental(Unstable.Id)]
    public double[] Capacities() => [Capacity, .. OtherCapacities];
}
