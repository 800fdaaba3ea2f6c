namespace Ipdsp.Reports;

/// <summary>The lists of a plan's page.</summary>
internal static class DayTables
{
    /// <summary>For each line, its orders in the sequence of their making; then those that need no line.</summary>
    public static IEnumerable<TextTable> Production(PlanPage page)
    {
        var clock = page.Clock;
        Column[] columns =
        [
            new(clock.MomentHeading("Start")), new(clock.MomentHeading("End")), new("Order", IsText: true), new("Qty"),
            new("For", IsText: true), new(clock.MomentHeading("Loading")),
        ];
        return page.InProductionOrder
            .GroupBy(entry => entry.Stop.Delivery.Line, IReadOnlyList<Cell> (entry) =>
            [
                clock.Moment(entry.Stop.Delivery.ProductionStart), clock.Moment(entry.Stop.ProductionEnd), entry.Stop.Title,
                Print.Measures(entry.Stop.Customer.Demand), entry.Trip.Name, clock.Moment(entry.Trip.LoadingStart),
            ])
            .Select(line =>
                new TextTable(line.Key is not null ? $"Line {Print.Number(line.Key)}" : page.Instance.IsWorkingDay ? "On no line"
                    : "",
                    "", columns, [.. line]));
    }

    public static TextTable LeftOut(PlanPage page)
    {
        Column[] columns = [new("Order", IsText: true), new("Qty"), new(page.Clock.MomentHeading("Window")), new("Skip cost")];
        var rows = page.LeftOut.OrderBy(order => order.SkipCost is not null).Select(IReadOnlyList<Cell> (order) =>
        [
            order.Id, Print.Measures(order.Demand), page.Clock.Window(order.Window),
            order.SkipCost is { } cost ? Print.TwoDecimals(cost) : "had to be served",
        ]);
        return new TextTable("", "", columns, [.. rows]);
    }
}
