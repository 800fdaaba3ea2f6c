using Ipdsp.Core.Formats;

namespace Ipdsp.Solvers;

/// <summary>The trips that keep their vehicle, and their stops in their order.</summary>
internal sealed class KeptTrips
{
    private readonly Dictionary<string, (Route Route, VehicleId Vehicle, int Turn)> byOrder = [];
    private readonly SolveOptions options;

    /// <exception cref="InputException">One of them breaks a rule by itself.</exception>
    public KeptTrips(Past past, SolveOptions options)
    {
        var (day, places) = (past.Day, past.Day.PlacesById());
        var loaded = past.Planned.Trips.Where(past.HasBegun).ToList();
        var aboard = loaded.SelectMany(trip => trip.Stops, (_, stop) => stop.Order.Id).ToHashSet();
        this.options = options;
        Routes = [.. options.Keep.Select(
            route => route with { Stops = [.. route.Stops.Where(stop => places.ContainsKey(stop.Id))] })
            .Where(route => route.Stops.Count > 0 && !loaded.Exists(trip => IsSame(trip.Route, route, places.ContainsKey)))];
        foreach (var route in Routes)
        {
            var named = new VehicleId(route.VehicleType, route.Vehicle ?? past.Earlier.Routes
                .FirstOrDefault(old => old.Stops.Any(stop => stop.Id == route.Stops[0].Id))?.Vehicle ?? 1);
            var gone = route.Stops.FirstOrDefault(stop => aboard.Contains(stop.Id));
            var fault = gone is not null
                ? $"{Quote.Of(gone.Id)} was loaded before {past.Notation.Moment(past.Now)}, and that trip's stops are settled"
                : day.InFleet(named) is not { } vehicle ? "its vehicle is not in today's fleet"
                : double.IsInfinity(past.FreeFrom(vehicle)) ? "its vehicle is lost"
                : route.Stops.Where((stop, turn) => !byOrder.TryAdd(stop.Id, (route, vehicle, turn)))
                    .FirstOrDefault() is { } twice
                ? $"{Quote.Of(twice.Id)} is on another kept trip too"
                : FaultOf(day, route, vehicle, places);
            if (fault is not null)
            {
                throw new InputException(
                    $"The trip of {Quote.Of(Names.Of(day, named))} that starts with {Quote.Of(route.Stops[0].Id)} cannot be "
                        + $"kept: {fault.TrimEnd('.')}.");
            }
        }
    }

    /// <summary>Those that have not begun, without their cancelled stops.</summary>
    public IReadOnlyList<Route> Routes { get; }

    public IEnumerable<VehicleId> Vehicles => byOrder.Values.Select(stop => stop.Vehicle);

    /// <summary>Whether two routes have one vehicle, and the same of some stops in the same order.</summary>
    public static bool IsSame(Route one, Route other, Func<string, bool> counts) =>
        (one.VehicleType, one.Vehicle ?? other.Vehicle) == (other.VehicleType, other.Vehicle ?? one.Vehicle)
        && one.Stops.Select(stop => stop.Id).Where(counts).SequenceEqual(other.Stops.Select(stop => stop.Id).Where(counts));

    public bool Has(Route route) => options.Keep.Any(kept => IsSame(kept, route, _ => true));

    public bool Has(string order) => byOrder.ContainsKey(order);

    /// <summary>A place with what its kept trip asks of it; null if it is not to be served.</summary>
    public RestPlace? Holding(RestPlace place, double? skipCost) => byOrder.TryGetValue(place.Order!.Id, out var kept)
        ? place with
        {
            Order = place.Order with { Pin = kept.Vehicle, SkipCost = skipCost },
            Party = kept.Route,
            Turn = kept.Turn
        }
        : options.KeepsOnly ? null : place;

    private static string? FaultOf(Instance day, Route route, VehicleId vehicle, Dictionary<string, int> places)
    {
        var type = day.VehicleTypes.ToList().FindIndex(each => each.Name == vehicle.Type);
        return TripFaults.Of(day, new(type, vehicle.Number, [.. route.Stops.Select(stop => places[stop.Id])]));
    }
}
