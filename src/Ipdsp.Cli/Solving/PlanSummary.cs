using Ipdsp.Reports;

namespace Ipdsp.Cli.Solving;

/// <summary>A plan for the terminal: every stop of a small one, and a line for each vehicle of a large one.</summary>
internal static class PlanSummary
{
    private const int MostLines = 60;

    public static string Of(Instance instance, Plan plan, TimeOnly? startAt)
    {
        using var text = new StringWriter();
        var page = new PlanPage(instance, plan, new PlanClock(instance.TimeUnit, startAt));
        if (plan.Cost is not null)
        {
            text.WriteLine($"{TerminalTable.Of(instance.Customers.Count <= MostLines ? Stops(page) : Vehicles(page))}\n");
        }

        var status = Choices.Status.WordFor(plan.Status);
        var outcome = plan.Cost is { } cost ? $"{status}, cost {Figure.Of(cost)}, {Count(plan.Routes.Count, "vehicle")}" : status;
        text.WriteLine($"{Quote.Printable(instance.Name)}: {outcome} ({plan.Method}, {plan.Seconds:0.00} s)");
        foreach (var line in page.Assurance.Split('\n').Concat(Notes(page)))
        {
            text.WriteLine(Quote.Printable(line).TrimEnd());
        }

        return text.ToString();
    }

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static IEnumerable<string> Notes(PlanPage page)
    {
        if (page.Plan.Cost is null)
        {
            yield break;
        }

        var oldest = page.Stops.MaxBy(stop => stop.Delivery.Age)!;
        var life = page.Instance.ShelfLife is { } limit ? $"the shelf life is {Print.Number(limit)}" : "there is no shelf life";
        var unit = page.Clock is { Unit: null, StartAt: null } ? "" : $"Times are in {page.Clock.UnitName}. ";
        yield return $"{unit}The oldest delivery is {Quote.Of(oldest.Customer.Id)}, " +
            $"at {Print.Tenths(oldest.Delivery.Age)}; {life}.";
        if (page.Plan.Reason is { } reason)
        {
            yield return reason;
        }
    }

    private static TextTable Stops(PlanPage page)
    {
        var clock = page.Clock;
        Column[] columns =
        [
            new("Vehicle"), new(clock.MomentHeading("Leaves")), new("Customer", IsText: true), new("Demand"),
            new(clock.MomentHeading("Made from")), new(clock.MomentHeading("Arrives")), new(clock.DurationHeading("Age")),
        ];
        var rows = page.Trips.SelectMany(trip => trip.Stops.Select(IReadOnlyList<Cell> (stop) =>
        [
            stop.Number == 1 ? Print.Number(trip.Number) : "", stop.Number == 1 ? clock.Moment(trip.Departure) : "",
            Quote.Printable(stop.Customer.Id), Print.Number(stop.Customer.Demand), clock.Moment(stop.Delivery.ProductionStart),
            clock.Moment(stop.Delivery.Arrival), Print.Tenths(stop.Delivery.Age),
        ]));
        return new TextTable("Deliveries, in the order of production", "", columns, [.. rows]);
    }

    private static TextTable Vehicles(PlanPage page)
    {
        var clock = page.Clock;
        Column[] columns =
        [
            new("Vehicle"), new("Stops"), new("Load"), new(clock.MomentHeading("Leaves")), new(clock.MomentHeading("Back")),
            new(clock.DurationHeading("Oldest")), new("Cost"),
        ];
        var rows = page.Trips.Take(MostLines).Select(IReadOnlyList<Cell> (trip) =>
        [
            Print.Number(trip.Number), Print.Number(trip.Stops.Count), Print.Number(trip.Load), clock.Moment(trip.Departure),
            clock.Moment(trip.Return), Print.Tenths(trip.Stops.Max(stop => stop.Delivery.Age)), Print.TwoDecimals(trip.Cost),
        ]);
        var title = page.Trips.Count > MostLines ? $"The first {MostLines} vehicles" : "Vehicles";
        return new TextTable($"{title} (--out plan.html or plan.csv gives every stop)", "", columns, [.. rows]);
    }
}
