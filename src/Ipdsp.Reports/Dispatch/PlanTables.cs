namespace Ipdsp.Reports;

/// <summary>The lists of a plan's page.</summary>
internal static class PlanTables
{
    /// <summary>For each line, its orders in the sequence of their making; then those that need no line.</summary>
    public static IEnumerable<TextTable> Production(PlanPage page) => page.InProductionOrder
        .GroupBy(stop => page.IsMadeVehicleByVehicle ? "" : stop.Line is null ? "On no line" : $"Line {Print.Number(stop.Line)}")
        .Select(line => line.ToTable()
            .Add(page.Clock.MomentHeading("Start"), stop => page.Clock.Moment(stop.ProductionStart))
            .Add(page.Clock.MomentHeading("End"), stop => page.Clock.Moment(stop.ProductionEnd))
            .Text("Order", stop => stop.Title)
            .Add("Qty", stop => Print.Measures(stop.Order.Demand))
            .Text("For", stop => stop.Trip.Name)
            .Add(page.Clock.MomentHeading("Loading"), stop => page.Clock.Moment(stop.Trip.LoadingStart))
            .Build(line.Key));

    public static TextTable LeftOut(PlanPage page) => page.LeftOut.OrderBy(order => order.SkipCost is not null).ToTable()
        .Text("Order", order => order.Id)
        .Add("Qty", order => Print.Measures(order.Demand))
        .Add(page.Clock.MomentHeading("Window"), order => page.Clock.Window(order.Window))
        .Add("Skip cost", order => order.SkipCost is { } cost ? Print.TwoDecimals(cost) : "had to be served")
        .Build();
}
