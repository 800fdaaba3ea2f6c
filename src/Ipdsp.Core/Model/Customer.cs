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

    /// <summary>That of the detail which says "yes" where a sheet marks the order as delivered.</summary>
    [Experimental(Unstable.Id)]
    public const string DeliveredLabel = "Marked as delivered";

    /// <summary>When the handover may start; null for any time. It spans all <see cref="Windows"/>, and replaces them.</summary>
    public TimeWindow? Window
    {
        get => Windows.Count == 0 ? null : new(Windows[0].From, Windows[^1].Until);
        init => Windows = value is { } only ? [only] : [];
    }

    /// <summary>The handover starts within one of these, which stand in order and do not overlap. Empty for any time.</summary>
    public IReadOnlyList<TimeWindow> Windows { get; init => field = ValueList<TimeWindow>.Of(value); } = [];

    /// <summary>The cost of each unit of time by which it comes after its last window; null if it may not be late.</summary>
    public double? LateCost { get; init; }

    /// <summary>With a <see cref="LateCost"/>, how late it may be at most; null for no limit.</summary>
    public double? MostLate { get; init; }

    /// <summary>Its vehicle must have them all.</summary>
    public IReadOnlyList<string> Skills { get; init => field = ValueList<string>.Of(value); } = [];

    /// <summary>What is taken aboard at the handover and brought to the plant, in the measures of the demand.</summary>
    public Load? Pickup { get; init; }

    /// <summary>To serve it with another vehicle than this costs the instance's <see cref="Instance.ChangeCost"/>.</summary>
    public VehicleId? Usual { get; init; }

    /// <summary>No other vehicle than this may serve it.</summary>
    public VehicleId? Pin { get; init; }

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

    /// <summary>The latest start of its handover, however late that is; infinite if there is none.</summary>
    [Experimental(Unstable.Id)]
    public double LatestHandover =>
        (Window?.Until ?? double.PositiveInfinity) + (LateCost is null ? 0 : MostLate ?? double.PositiveInfinity);

    /// <summary>By how much a handover comes after the last window.</summary>
    [Experimental(Unstable.Id)]
    public double Lateness(double handover) => Math.Max(0, handover - Window?.Until ?? 0);

    /// <summary>When a vehicle that is there at some time can hand over: at once, unless a window is still to open.</summary>
    [Experimental(Unstable.Id)]
    public double HandoverFrom(double reached) =>
        Math.Max(reached, Windows.FirstOrDefault(window => Tolerance.Fits(reached, window.Until)).From);

    /// <summary>The same order with each window closing so much later, and joined to the next where they then meet.</summary>
    [Experimental(Unstable.Id)]
    public Customer ClosingLater(double by) =>
        this with { Windows = TimeWindow.Joined(Windows.Select(window => window.EndingLater(by))) };

    /// <summary>The same order, to be handed over by some time too. If that is before it opens, then just as it opens.</summary>
    [Experimental(Unstable.Id)]
    public Customer NoLaterThan(double time) =>
        time >= LatestHandover || time > Limits.Magnitude ? this
        : time > Window?.Until ? this with { MostLate = time - Window.Value.Until }
        : this with
        {
            Windows = [.. Windows.DefaultIfEmpty(new(0)).Where((window, index) => index == 0 || window.From <= time)
                .Select(window => window with { Until = Math.Clamp(time, window.From, window.Until) })],
            LateCost = null,
            MostLate = null,
        };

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
        Require.Amount(LateCost, $"{name}: the cost of lateness");
        Require.Amount(MostLate, $"{name}: the most lateness");
        Require.Windows(Windows, $"{name}: the window");
        Require.Load(Pickup ?? Demand, measures, $"{name}: the pickup");
        if (MostLate is not null && LateCost is null)
        {
            throw new InputException($"{name}: {InstanceValidation.LatenessWithoutCost}");
        }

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
