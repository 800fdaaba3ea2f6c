namespace Ipdsp.Core;

/// <summary>A customer and its one order.</summary>
/// <param name="Id">Unique within the instance; plans name their stops by it.</param>
/// <param name="Demand">The room that the order takes in a vehicle. A customer with none is still visited.</param>
/// <param name="ProcessingTime">How long a line takes to make the order.</param>
/// <param name="ServiceTime">How long the vehicle stays after it arrives.</param>
/// <param name="Position">Where the customer is; optional when travel times are given as a matrix.</param>
public sealed record Customer(
    string Id, Load Demand, double ProcessingTime = 0, double ServiceTime = 0, Point? Position = null)
{
    /// <summary>The label of the detail that plans show beside the id.</summary>
    [Experimental(Unstable.Id)]
    public const string NameLabel = "Name";

    /// <summary>When the handover may start; null for any time.</summary>
    public TimeWindow? Window { get; init; }

    /// <summary>The order's own shelf life; null for the instance's. With products, it caps that of each item.</summary>
    public double? ShelfLife { get; init; }

    /// <summary>Its production starts no sooner.</summary>
    public double Release { get; init; }

    /// <summary>What it adds to the loading of its trip.</summary>
    public double LoadingTime { get; init; }

    /// <summary>The cost of leaving it out; null if it must be served.</summary>
    public double? SkipCost { get; init; }

    /// <summary>On a day with products, what it orders, each product once. Its processing time is then 0.</summary>
    public IReadOnlyList<Item> Items { get; init => field = ValueList<Item>.Of(value); } = [];

    /// <summary>Text for the driver, each under its label: a name, an address, notes. No method reads it.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Details
    {
        get;
        init => field = ValueList<KeyValuePair<string, string>>.Of(value);
    } = [];

    internal void Validate(int measures, bool needsPosition)
    {
        var name = $"Customer \"{Id}\"";
        Require.Load(Demand, measures, $"{name}: the demand");
        Require.Amount(ProcessingTime, $"{name}: the processing time");
        Require.Amount(ServiceTime, $"{name}: the service time");
        Require.Amount(ShelfLife, $"{name}: the shelf life");
        Require.Amount(Release, $"{name}: the release time");
        Require.Amount(LoadingTime, $"{name}: the loading time");
        Require.Amount(SkipCost, $"{name}: the skip cost");
        Require.Window(Window, $"{name}: the window");
        Require.Position(Position, needsPosition, name);
        if (Items.Any(item => item.Quantity is < 1 or > Limits.Quantity)
            || (Items.Count > 1 && Items.DistinctBy(item => item.Product).Count() < Items.Count))
        {
            throw new InputException($"{name} must list each product once, with a quantity from 1 to 1,000,000.");
        }

        if (Details.Count > 1 && Details.DistinctBy(detail => detail.Key).Count() < Details.Count)
        {
            throw new InputException($"{name} has two details under one label.");
        }
    }
}
