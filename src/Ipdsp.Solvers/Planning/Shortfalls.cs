namespace Ipdsp.Solvers;

/// <summary>Says, a sentence at a time, how the best plan for a day that is planned again falls short.</summary>
internal static class Shortfalls
{
    public static List<string> Of(Past past, Plan plan, KeptTrips kept)
    {
        var day = past.Day;
        var (real, notation, sentences) = (day.WithoutMargin(), Notation.Of(day), new List<string>());
        var late = (
            from stop in new PlannedDay(real, plan).Trips.SelectMany(trip => trip.Stops)
            where !Tolerance.Fits(stop.Delivery.Arrival, stop.Order.LatestHandover)
            let lateness = Math.Max(notation.Resolution, stop.Order.Lateness(stop.Delivery.Arrival))
            select $"{Quote.Of(stop.Order.Id)} by {notation.Duration(lateness)}").ToList();
        if (late.Count > 0)
        {
            sentences.Add($"The best plan is late for {Prose.List(late, most: late.Count)}.");
        }

        var leftOut = day.Customers.IntersectBy(plan.Skipped, order => order.Id).Where(order => order.SkipCost is null).ToList();
        if (leftOut.ConvertAll(order => Quote.Of(order.Id)) is [_, ..] ids)
        {
            sentences.Add($"The best plan leaves out {Prose.List(ids, most: ids.Count)}.");
        }

        sentences.AddRange(
            from order in leftOut
            where order.Pin is not null || kept.Has(order.Id)
            let tie = order.Pin is null ? "on a kept trip" : $"pinned to {Quote.Of(Names.Of(day, order.Pin))}"
            select $"{Quote.Of(order.Id)} is {tie}, which may be the cause.");

        sentences.AddRange(
            from trip in new PlannedDay(day, plan).Trips
            from order in trip.Stops.Select(stop => stop.Order)
            where order.Pin is not null && day.InFleet(order.Pin) != trip.Vehicle
            let cause = past.HasBegun(trip) ? $"it was loaded before {notation.Moment(past.Now)}"
                : "that vehicle can make no more trips"
            select $"The pin of {Quote.Of(order.Id)} to {Quote.Of(Names.Of(day, order.Pin!))} cannot hold: {cause}.");

        var forgiving = real.WithOptionalOrders(skipCost: 0)
            .WithOrders(order => order with { LateCost = 0, MostLate = null, Pin = null });
        sentences.AddRange(PlanChecker.Check(forgiving, plan with { Cost = null }).Faults);
        return sentences.Count > 0 ? sentences
            : [$"The best plan is in time and fresh, but uses up some of the margin of {notation.Duration(day.MarginTaken)}."];
    }
}
