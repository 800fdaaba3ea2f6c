namespace Ipdsp.Reports;

/// <summary>The lists of a plan's page.</summary>
internal static class PlanTables
{
    /// <summary>For each line, its orders in the sequence of their making; then those that need no line.</summary>
    public static IEnumerable<TextTable> Production(PlanPage page) => page.InProductionOrder
        .GroupBy(stop => page.IsMadeVehicleByVehicle ? "" : stop.Line is null ? "On no line" : page.LineTitle(stop.Line.Value))
        .Select(line => line.ToTable()
            .Add(page.Clock.MomentHeading("Start"), stop => page.Clock.Moment(stop.ProductionStart))
            .Add(page.Clock.MomentHeading("End"), stop => page.Clock.Moment(stop.ProductionEnd))
            .Text("Order", stop => stop.Title)
            .Add("Qty", stop => Print.Measures(stop.Order.Demand))
            .Text("For", stop => stop.Trip.Name)
            .Add(page.Clock.MomentHeading("Loading"), stop => page.Clock.Moment(stop.Trip.LoadingStart), css: "roomy")
            .If(page.Changes is not null, table => table.Text("Changed", stop => page.Changes!.OfMaking(stop) ?? ""))
            .Build(line.Key));

    /// <summary>For a driver. Where the making has a list of its own, the windows take its place.</summary>
    public static TextTable Stops(PlanPage page, DispatchTrip trip)
    {
        var (clock, rules) = (page.Clock, page.Instance.Rules);
        var (hasWindows, hasLives) = (rules.HasFlag(Rules.Window), rules.HasFlag(Rules.ShelfLife));
        Cell Moment(double? time) => time is { } known ? clock.Moment(known) : Print.None;
        return trip.Stops.ToTable()
            .Number("Stop", stop => stop.Number)
            .Text("Customer", stop => stop.Title)
            .If(!page.Instance.HasProducts, table => table.Add("Qty", stop => Print.Measures(stop.Order.Demand)))
            .If(page.IsMadeVehicleByVehicle, table => table
                .Add(clock.MomentHeading("Make at"), stop => Moment(stop.ProductionStart)))
            .If(hasWindows, table => table
                .Add(clock.MomentHeading("Window"), stop => clock.Windows(stop.Order, "\n"), css: "stacked")
                .Add(clock.DurationHeading("Wait"), stop => stop.Waiting > 0 ? Print.Tenths(stop.Waiting) : "", css: "roomy"))
            .Add(clock.MomentHeading(hasWindows ? "Hand over" : "Arrive"), stop => Moment(stop.Delivery.Arrival), css: "handover")
            .If(hasLives, table => table
                .Add(clock.MomentHeading("Fresh until"), stop => Moment(stop.FreshUntil), css: "roomy")
                .Add(clock.DurationHeading("Life left"), stop => new(Print.Tenths(stop.LifeLeft), Gauge: stop.ShareLeft),
                    css: hasWindows ? "roomy" : null))
            .If(!hasLives, table => table.Add(clock.DurationHeading("Age"), stop => Print.Tenths(stop.Age)))
            .Add("Received by", _ => "", css: "paper")
            .Build();
    }

    public static TextTable Late(PlanPage page) => page.Stops.Where(stop => stop.Lateness > 0).ToTable()
        .Text("Order", stop => stop.Title)
        .Add(page.Clock.MomentHeading("Window"), stop => page.Clock.Windows(stop.Order))
        .Add(page.Clock.MomentHeading("Hand over"), stop => page.Clock.Moment(stop.Delivery.Arrival))
        .Add(page.Clock.DurationHeading("Late by"), stop => Print.Tenths(stop.Lateness))
        .Text("With", stop => stop.Trip.Name)
        .If(page.DetailLabels.Count > 0, table => table.Text("Details", stop => DetailsOf(stop.Order)))
        .Build();

    public static TextTable LeftOut(PlanPage page) => page.LeftOut.OrderBy(order => order.SkipCost is not null).ToTable()
        .Text("Order", order => order.Id)
        .If(page.Instance.HasProducts, table => table.Text("Goods", order => Print.Items(order.Items)))
        .If(!page.Instance.HasProducts, table => table.Add("Qty", order => Print.Measures(order.Demand)))
        .Add(page.Clock.MomentHeading("Window"), order => page.Clock.Windows(order))
        .Add("Skip cost", order => order.SkipCost is { } cost ? Print.TwoDecimals(cost) : "had to be served")
        .If(page.DetailLabels.Count > 0, table => table.Text("Details", order => DetailsOf(order)))
        .Build();

    public static TextTable Changes(PlanChanges changes) =>
        changes.All.ToTable().Text("For", change => change.Who).Text("Change", change => change.What).Build();

    // Whoever must ring these customers needs their numbers.
    private static string DetailsOf(Customer order) => string.Join(" · ", order.Details.Select(detail => detail.Value));
}
