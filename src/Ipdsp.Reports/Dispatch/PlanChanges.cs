namespace Ipdsp.Reports;

/// <summary>What an oven or a driver must do otherwise.</summary>
/// <param name="Who">The name of a line, a trip or a vehicle.</param>
public sealed record PlanChange(string Who, string What);

/// <summary>How a plan differs from an earlier one for the same day. Times differ only if they read differently.</summary>
public sealed class PlanChanges
{
    private readonly PlanPage page;
    private readonly Plan earlier;
    private readonly Dictionary<string, (Route Route, Delivery Stop)> stops;
    private readonly Dictionary<int, Batch> batches;

    internal PlanChanges(PlanPage page, Plan plan)
    {
        (this.page, earlier) = (page, plan with
        {
            Routes = [.. plan.Routes.Select((route, index) => route with { Vehicle = route.Vehicle ?? index + 1 })],
        });
        stops = earlier.Routes.SelectMany(route => route.Stops, (route, stop) => (route, stop))
            .DistinctBy(each => each.stop.Id).ToDictionary(each => each.stop.Id);
        batches = earlier.Batches.DistinctBy(batch => batch.Id).ToDictionary(batch => batch.Id);
    }

    /// <summary>Line by line, and then driver by driver.</summary>
    public IEnumerable<PlanChange> All =>
    [
        .. Enumerable.Range(1, page.Instance.Lines)
            .SelectMany(OfLine, (line, what) => new PlanChange(page.LineTitle(line), what)),
        .. page.Trips.SelectMany(Of, (trip, what) => (trip.Vehicle.Name, Change: new PlanChange(trip.Name, what)))
            .Concat(earlier.Routes.Where(route => route.Stops.Count > 0).Except(Precursors.Values).Select(route => (
                Name: NameOf(route),
                Change: new PlanChange(NameOf(route),
                    $"The trip at {Clock.Moment(route.Departure)} is off: {Fates(route.Stops)}."))))
            .GroupBy(each => each.Name, each => each.Change).SelectMany(changes => changes),
    ];

    private PlanClock Clock => page.Clock;

    private Dictionary<string, DispatchStop> Served => field ??= page.Stops.ToDictionary(stop => stop.Order.Id);

    // Each trip continues the earlier one of its vehicle with which it shares the most stops.
    private Dictionary<DispatchTrip, Route> Precursors => field ??= page.Stops
        .Where(stop => stops.TryGetValue(stop.Order.Id, out var old) && NameOf(old.Route) == stop.Trip.Vehicle.Name)
        .CountBy(stop => (stop.Trip, stops[stop.Order.Id].Route)).OrderByDescending(shared => shared.Value)
        .Select(shared => shared.Key).DistinctBy(pair => pair.Trip).DistinctBy(pair => pair.Route).ToDictionary();

    /// <summary>A sentence for each change.</summary>
    public IEnumerable<string> Of(DispatchTrip trip)
    {
        var old = Precursors.GetValueOrDefault(trip);
        var (ids, had) = (trip.Stops.Select(stop => stop.Order.Id).ToList(), old?.Stops.Select(stop => stop.Id).ToList() ?? []);
        var added = Prose.List(
            [.. trip.Stops.Where(stop => !had.Contains(stop.Order.Id)).Select(stop => $"{stop.Title} ({Origin(stop)})")]);
        var repacked = Prose.List(
            [.. trip.Stops.Where(stop => had.Contains(stop.Order.Id) && IsRepacked(stop)).Select(stop => stop.Title)]);
        var shifted = trip.Stops.Where(stop => had.Contains(stop.Order.Id) && Differ(stop.Delivery.Arrival, Was(stop).Arrival))
            .Select(stop => stop.Delivery.Arrival - Was(stop).Arrival).ToList();
        return old is null ? [$"A new trip at {Clock.Moment(trip.Departure)}, to {added}."] : new[]
        {
            Differ(trip.Departure, old.Departure)
                ? $"Leaves at {Clock.Moment(trip.Departure)}, not {Clock.Moment(old.Departure)}." : null,
            added == "" ? null : $"Also serves {added}.",
            had.Except(ids).Any() ? $"No longer serves {Fates(old.Stops.ExceptBy(ids, stop => stop.Id))}." : null,
            had.Intersect(ids).SequenceEqual(ids.Intersect(had)) ? null : "Its stops are in another order.",
            repacked == "" ? null : $"Other goods for {repacked}.",
            shifted.Count == 0 ? null : $"{Prose.Count(shifted.Count, "stop")} at another time, by up to "
                + $"{Print.Tenths(shifted.Max(Math.Abs))} {Clock.UnitName}.",
        }.OfType<string>();
    }

    /// <summary>A mark for the driver's sheet; null if the stop is as it was.</summary>
    public string? Of(DispatchStop stop) =>
        !stops.TryGetValue(stop.Order.Id, out var old) || Precursors.GetValueOrDefault(stop.Trip) != old.Route
            ? $"Changed: {Origin(stop)}"
        : Differ(stop.Delivery.Arrival, old.Stop.Arrival) ? $"Changed: was at {Clock.Moment(old.Stop.Arrival)}"
        : IsRepacked(stop) ? $"Changed: {Resized(stop) ?? "other goods or batches"}"
        : null;

    /// <summary>A mark for the line's sheet; null if the batch is as it was.</summary>
    public string? Of(Batch batch) =>
        !batches.TryGetValue(batch.Id, out var old) || (old.Product, old.Line) != (batch.Product, batch.Line)
        ? "new"
        : Prose.List([.. new[]
        {
            old.Quantity == batch.Quantity ? null : $"was {Print.Number(old.Quantity)} units",
            Differ(old.Start, batch.Start) ? $"was at {Clock.Moment(old.Start)}" : null,
        }.OfType<string>()]) is [_, ..] text ? text : null;

    /// <summary>The same for the making of an order, on a day without products.</summary>
    public string? OfMaking(DispatchStop stop) => stop.Line is not { } line ? null
        : !stops.TryGetValue(stop.Order.Id, out var old) ? "new"
        : old.Stop.ProductionStart < page.Shown.Now && old.Stop.ProductionStart != stop.ProductionStart ? "to be made again"
        : Resized(stop) is { } amounts && !(stop.ProductionStart < page.Shown.Now) ? amounts
        : (old.Stop.Line ?? 1) != line ? $"was on line {old.Stop.Line ?? 1}"
        : Differ(old.Stop.ProductionStart, stop.ProductionStart) ? $"was at {Clock.Moment(old.Stop.ProductionStart)}"
        : null;

    /// <summary>A sentence for each batch or order that a line no longer makes.</summary>
    public IEnumerable<string> Dropped(int line) => page.Instance.HasProducts
        ? batches.Values.Where(old => old.Line == line).ExceptBy(page.Shown.Batches.Select(Key), Key)
            .Select(old =>
                $"Batch {old.Id} at {Clock.Moment(old.Start)}, {Print.Items([new(old.Product, old.Quantity)])}, is off.")
        : stops.Values.Select(old => old.Stop).Where(
            old => (old.Line ?? (page.IsMadeVehicleByVehicle && page.Stops.Any(stop => stop.Line is not null) ? 1 : 0)) == line
                && !(old.ProductionStart < page.Shown.Now)
                && (!Served.TryGetValue(old.Id, out var now) || (now.Line ?? line) != line))
            .Select(old => $"{old.Id} at {Clock.Moment(old.ProductionStart)} is off.");

    private static (int, string, int) Key(Batch batch) => (batch.Id, batch.Product, batch.Line);

    private IEnumerable<string> OfLine(int line) =>
    [
        .. from batch in page.Shown.Batches
           where batch.Line == line
           let change = Of(batch)
           where change is not null
           select $"Batch {batch.Id} at {Clock.Moment(batch.Start)}, "
               + $"{Print.Items([new(batch.Product, batch.Quantity)])}: {change}.",
        .. from stop in page.InProductionOrder
           where stop.Line == line
           let change = OfMaking(stop)
           where change is not null
           select $"{stop.Title} at {Clock.Moment(stop.ProductionStart)}: {change}.",
        .. Dropped(line),
    ];

    private bool Differ(double one, double other) => Clock.Moment(one) != Clock.Moment(other);

    private Delivery Was(DispatchStop stop) => stops[stop.Order.Id].Stop;

    private bool IsRepacked(DispatchStop stop) =>
        !Was(stop).Items.ToHashSet().SetEquals(stop.Delivery.Items) || Resized(stop) is not null;

    private string? Resized(DispatchStop stop) =>
        earlier.Demands?.GetValueOrDefault(stop.Order.Id) is { } old && !old.SequenceEqual(stop.Order.Demand)
        ? $"{Print.Measures(stop.Order.Demand)} in place of {Print.Measures(old)}" : null;

    private string NameOf(Route route) => Names.Of(page.Instance, new(route.VehicleType, route.Vehicle!.Value));

    private string Origin(DispatchStop stop) => !stops.TryGetValue(stop.Order.Id, out var old) ? "new"
        : NameOf(old.Route) == stop.Trip.Vehicle.Name ? $"from the trip at {Clock.Moment(old.Route.Departure)}"
        : $"from {NameOf(old.Route)}";

    private string Fates(IEnumerable<Delivery> gone) => Prose.List([.. gone.Select(old => Served.TryGetValue(old.Id, out var stop)
        ? $"{stop.Title} (to {stop.Trip.Name})"
        : $"{old.Id} ({(page.Shown.Skipped.Contains(old.Id) ? "left out" : "cancelled")})")]);
}
