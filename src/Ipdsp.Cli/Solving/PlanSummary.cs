namespace Ipdsp.Cli.Solving;

/// <summary>A plan for the terminal: every stop of a small one, and a line for each trip of a large one.</summary>
internal static class PlanSummary
{
    private const int MostLines = 60;

    public static string Of(PlanPage page)
    {
        using var text = new StringWriter();
        var (instance, plan) = (page.Instance, page.Plan);
        Tables(page).ToList().ForEach(text.WriteLine);
        var status = Choices.Status.WordFor(plan.Status);
        var trips = plan.Routes.Count > plan.CountVehicles() ? $", {Prose.Count(plan.Routes.Count, "trip")}" : "";
        var outcome = plan.Cost is not { } cost ? status
            : $"{status}, {Outcome(instance, cost, plan)}{trips}";
        text.WriteLine($"{Quote.Printable(instance.Name)}: {outcome} ({plan.Method}, {plan.Seconds:0.00} s)");
        foreach (var line in page.Assurance.Split('\n').Concat(Notes(page)))
        {
            text.WriteLine(Quote.Printable(line).TrimEnd());
        }

        return text.ToString();
    }

    /// <summary>The batches, the stops, and what has changed; each with a blank line below.</summary>
    public static IEnumerable<string> Tables(PlanPage page)
    {
        if (page.Batches.Count is > 0 and <= MostLines)
        {
            yield return $"{TerminalTable.Of(Batches(page))}\n";
        }

        if (page.Trips.Count > 0)
        {
            var table = page.Instance.Customers.Count <= MostLines ? Stops(page) : Trips(page);
            yield return $"{TerminalTable.Of(table with { Title = $"{page.Caveat} {table.Title}".TrimStart() })}\n";
        }

        if (page.Changes?.All.ToList() is { } changes)
        {
            var lines = changes.Select(change => $"  {Quote.Printable(change.Who)}: {Quote.Printable(change.What)}\n");
            yield return changes.Count == 0 ? "Nothing has changed.\n" : $"What has changed\n{string.Concat(lines)}";
        }
    }

    /// <summary>Such as "cost 62.49 EUR, 2 vehicles", or "makespan 145 min, until 07:25, 2 vehicles".</summary>
    public static string Outcome(Instance instance, double cost, Plan plan)
    {
        var notation = Notation.Of(instance);
        var figure = instance.Objective != Objective.Makespan ? $"cost {notation.Cost(cost)}"
            : $"makespan {notation.Duration(cost)}{(instance.StartAt is null ? "" : $", until {notation.Moment(cost)}")}";
        return $"{Quote.Printable(figure)}, {Prose.Count(plan.CountVehicles(), "vehicle")}";
    }

    private static IEnumerable<string> Notes(PlanPage page)
    {
        // The reason of such a plan names them all.
        if (page is { IsPartial: true, Plan.Now: not null })
        {
            yield break;
        }

        foreach (var orders in page.LeftOut.GroupBy(order => order.SkipCost is null ? "Left out" : "Skipped"))
        {
            yield return $"{orders.Key}: {Prose.List([.. orders.Select(order => Quote.Of(order.Id))])}.";
        }

        if (page.Stops.Where(stop => stop.Lateness > 0).Select(stop => Quote.Of(stop.Order.Id)).ToList() is [_, ..] late)
        {
            yield return $"Late: {Prose.List(late)}.";
        }

        if (page.UsualRounds is { } rounds)
        {
            yield return rounds;
        }

        if (page.Plan.Cost is null || page.Trips.Count == 0)
        {
            yield break;
        }

        var (oldest, differ) =
            (page.Stops.MaxBy(stop => stop.Age)!, (page.Instance.Rules & (Rules.OwnShelfLife | Rules.Products)) != 0);
        var named = differ ? page.Stops.MinBy(stop => stop.LifeLeft ?? double.MaxValue)! : oldest;
        var life = named.ShelfLife is { } limit ? $"the shelf life is {Print.Number(limit)}" : "there is no shelf life";
        var unit = page.Clock is { Unit: null, StartAt: null } ? "" : $"Times are in {page.Clock.UnitName}. ";
        yield return $"{unit}The {(differ ? "tightest" : "oldest")} delivery is {Quote.Of(named.Order.Id)}, " +
            $"at {Print.Tenths(named.Age)}; {life}.";
        if (page.Plan.Reason is { } reason)
        {
            yield return reason;
        }
    }

    // A plan that does not say which vehicle drives a route has one for each, and so only numbers them.
    private static bool NamesVehicles(PlanPage page) =>
        (page.Plan.Fallback ?? page.Plan).Routes.Any(route => route is not { Vehicle: null, VehicleType: null });

    private static Column VehicleColumn(PlanPage page) => new("Vehicle", IsText: NamesVehicles(page));

    private static string VehicleOf(DispatchTrip trip, PlanPage page) =>
        NamesVehicles(page) ? Quote.Printable(trip.Name) : Print.Number(trip.Number);

    private static TextTable Batches(PlanPage page) => new(
        "Batches, line by line",
        "",
        [
            new("Line", IsText: true), new(page.Clock.MomentHeading("Start")), new(page.Clock.MomentHeading("End")),
            new("Product", IsText: true), new("Quantity"), new("Trays"),
        ],
        [
            .. page.Batches.Select(IReadOnlyList<Cell> (batch) =>
            [
                Quote.Printable(page.LineTitle(batch.Batch.Line)), page.Clock.Moment(batch.Job.Start),
                page.Clock.Moment(batch.Job.End),
                Quote.Printable(batch.Batch.Product), Print.Number(batch.Batch.Quantity), Print.Number(batch.Slots),
            ]),
        ]);

    private static TextTable Stops(PlanPage page)
    {
        var (clock, rules, hasJobs) = (page.Clock, page.Instance.Rules, !page.Instance.HasProducts);
        (Column Column, bool IsShown, Func<DispatchTrip, DispatchStop, string> Cell)[] all =
        [
            (VehicleColumn(page), true, (trip, stop) => stop.Number == 1 ? VehicleOf(trip, page) : ""),
            (new(clock.MomentHeading("Leaves")), true, (trip, stop) =>
                stop.Number == 1 ? clock.Moment(trip.Departure) : ""),
            (new("Customer", IsText: true), true, (_, stop) => Quote.Printable(stop.Title)),
            (new("Demand"), true, (_, stop) => Print.Measures(stop.Order.Demand)),
            (new("Line"), hasJobs && rules.HasFlag(Rules.Lines), (_, stop) => Print.Number(stop.Delivery.Line)),
            (new(clock.MomentHeading("Made from")), hasJobs, (_, stop) => clock.Moment(stop.ProductionStart)),
            (new(clock.MomentHeading("Window")), rules.HasFlag(Rules.Window), (_, stop) => clock.Windows(stop.Order)),
            (new(clock.MomentHeading("Arrives")), true, (_, stop) => clock.Moment(stop.Delivery.Arrival)),
            (new(clock.DurationHeading("Age")), true, (_, stop) => Print.Tenths(stop.Age)),
            (new("Notice", IsText: true), page.Stops.Any(stop => stop.Notices(clock).Any()),
                (_, stop) => Quote.Printable(string.Join("; ", stop.Notices(clock)))),
        ];
        var shown = Array.FindAll(all, entry => entry.IsShown);
        var rows = page.Trips.SelectMany(
            trip => trip.Stops, IReadOnlyList<Cell> (trip, stop) => [.. shown.Select(entry => new Cell(entry.Cell(trip, stop)))]);
        return new TextTable("Deliveries, in the order of leaving", "", [.. shown.Select(entry => entry.Column)], [.. rows]);
    }

    private static TextTable Trips(PlanPage page)
    {
        var (clock, noun) = (page.Clock, NamesVehicles(page) ? "Trips" : "Vehicles");
        Column[] columns =
        [
            VehicleColumn(page), new("Stops"), new("Load"), new(clock.MomentHeading("Leaves")), new(clock.MomentHeading("Back")),
            new(clock.DurationHeading("Oldest")), new("Cost"),
        ];
        var rows = page.Trips.Take(MostLines).Select(IReadOnlyList<Cell> (trip) =>
        [
            VehicleOf(trip, page), Print.Number(trip.Stops.Count), Print.Measures(trip.Load), clock.Moment(trip.Departure),
            clock.Moment(trip.Return), Print.Tenths(trip.Stops.Max(stop => stop.Age)), Print.TwoDecimals(trip.Cost),
        ]);
        var title = page.Trips.Count > MostLines ? $"The first {MostLines} {noun.ToLowerInvariant()}" : noun;
        return new TextTable($"{title} (--out plan.html or plan.csv gives every stop)", "", columns, [.. rows]);
    }
}
