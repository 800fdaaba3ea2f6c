namespace Ipdsp.Core;

/// <summary>A customer and its one order.</summary>
/// <param name="Id">Unique within the instance; plans name their stops by it.</param>
/// <param name="Demand">The room that the order takes in a vehicle. A customer with none is still visited.</param>
/// <param name="ProcessingTime">How long a line takes to make the order.</param>
/// <param name="ServiceTime">How long the vehicle stays after it arrives.</param>
/// <param name="Position">Where the customer is; optional when travel times are given as a matrix.</param>
public sealed record Customer(
    string Id, double Demand, double ProcessingTime = 0, double ServiceTime = 0, Point? Position = null)
{
    /// <summary>The label of the detail that plans show beside the id.</summary>
    [Experimental(Unstable.Id)]
    public const string NameLabel = "Name";

    /// <summary>The demand in up to three further measures, such as volume beside weight.</summary>
    public IReadOnlyList<double> OtherDemands { get; init => field = ValueList<double>.Of(value); } = [];

    /// <summary>When the handover may start; null for any time.</summary>
    public TimeWindow? Window { get; init; }

    /// <summary>The order's own shelf life; null for the instance's.</summary>
    public double? ShelfLife { get; init; }

    /// <summary>Its production starts no sooner.</summary>
    public double Release { get; init; }

    /// <summary>What it adds to the loading of its trip.</summary>
    public double LoadingTime { get; init; }

    /// <summary>The cost of leaving it out; null if it must be served.</summary>
    public double? SkipCost { get; init; }

    /// <summary>Text for the driver, each under its label: a name, an address, notes. No method reads it.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Details
    {
        get;
        init => field = ValueList<KeyValuePair<string, string>>.Of(value);
    } = [];

    /// <summary>The demand in every measure.</summary>
    [Experimental(Unstable.Id)]
    public double[] Demands() => [Demand, .. OtherDemands];
}
