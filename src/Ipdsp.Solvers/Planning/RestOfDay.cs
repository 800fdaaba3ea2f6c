using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers;

/// <summary>
/// What is left to plan of a day, as an instance of its own, and the way back from a plan for that to one for the whole day.
/// Goods that are made or aboard need no line there, and their windows close when they would be stale.
/// </summary>
internal sealed class RestOfDay
{
    // Of the reluctance to give an order another vehicle: the price of a leg that the earlier plan does not have.
    private const double NewLegShare = 0.1;

    private readonly Past past;
    private readonly Instance day;
    private readonly Terms terms;
    private readonly BegunProduction production;
    private readonly SingleVehicles fleet;
    private readonly List<RestPlace> places;
    private readonly Dictionary<VehicleId, Fleet?> begun;

    // By id: the stops whose goods exist already, and the duties that orders stand in for.
    private readonly Dictionary<string, Delivery> made = [];
    private readonly Dictionary<string, BegunDuty> standIns = [];

    public RestOfDay(Past past, KeptTrips kept, Terms terms)
    {
        (this.past, day, this.terms, production) = (past, past.Day, terms, new(past, terms.MadeAgain));
        var vehicles = past.Planned.Trips.Select(trip => trip.Vehicle)
            .Concat(past.Downtimes.Select(downtime => downtime.Vehicle));
        fleet = new(day, vehicles.OfType<VehicleId>().Concat(SingleVehicles.NamedIn(day)).Concat(kept.Vehicles));
        begun = past.Duties.ToDictionary(duty => duty.Vehicle, duty => StandIn.TypeOf(day, duty, terms.IsLenient));
        places = [.. day.Plants.Select((_, plant) => new RestPlace(null, plant)),
            .. past.Duties.SelectMany(duty => PlacesOf(duty, kept))];
        var settled = past.Duties.SelectMany(duty => duty.Trips).SelectMany(trip => trip.Stops, (_, stop) => stop.Order.Id)
            .Concat(made.Keys).ToHashSet();
        var ready = production.Made.SelectMany(MadePlaces).ToDictionary(place => place.Order!.Id);
        places.AddRange(day.Customers.Index().Where(order => !settled.Contains(order.Item.Id))
            .Select(order => kept.Holding(
                ready.GetValueOrDefault(order.Item.Id) ?? new(Fresh(order.Item), day.Plants.Count + order.Index), terms.SkipCost))
            .OfType<RestPlace>());
        List<Fleet> types = [.. fleet.Types.Select(each => TypeOf(each.Type, each.Vehicle)).OfType<Fleet>()];
        Instance = types.Count == 0 || places.TrueForAll(place => place.Order is null || place.Duty is not null) ? null
            : Build(types);
    }

    /// <summary>Null if there is nothing to decide.</summary>
    public Instance? Instance { get; }

    /// <summary>The ids of the orders that are planned with the goods that they have.</summary>
    public IEnumerable<string> WithGoods => made.Keys;

    /// <summary>As much of some routes of the whole day as has a meaning here, with the earlier plan's batches.</summary>
    public Plan Start(IEnumerable<Route> routes)
    {
        var orders = Instance!.Customers.ToDictionary(order => order.Id);
        var stops = past.Planned.Trips.SelectMany(trip => trip.Stops).ToDictionary(stop => stop.Order.Id);
        var aboard = past.Duties.SelectMany(duty => duty.Aboard, (_, stop) => stop.Order.Id).Where(made.ContainsKey).ToHashSet();
        Delivery Trimmed(Delivery stop) => stops.GetValueOrDefault(stop.Id) is not { } old ? stop
            : old.Delivery with { Items = orders[stop.Id].Items.Count == 0 ? [] : BegunProduction.Trimmed(old) };
        var first = standIns.Select(each => new Route(
            each.Value.Start - 1,
            [new(each.Key, 0, each.Value.Start, 0),
                .. each.Value.Aboard.Where(stop => aboard.Contains(stop.Order.Id)).Select(stop => Trimmed(stop.Delivery))])
        {
            VehicleType = each.Value.Vehicle.Type,
            Vehicle = each.Value.Vehicle.Number,
        });
        var later = routes.Select(route =>
            route with
            {
                Stops = [.. route.Stops.Where(stop => orders.ContainsKey(stop.Id) && !aboard.Contains(stop.Id)).Select(Trimmed)],
            });
        var plan = fleet.Inward(past.Earlier with
        {
            Routes = [.. first, .. later.Where(route => route.Stops.Count > 0)],
            Batches = [.. past.Earlier.Batches.Where(batch => !past.HasBegun(batch.Start))],
        });
        return plan with { Routes = [.. plan.Routes.Where(route => Instance.TypeOf(route.VehicleType) is not null)] };
    }

    /// <summary>The past with a plan for the rest, or with none. It has no cost yet, and is not checked.</summary>
    public Plan Join(Plan? rest)
    {
        var own = fleet.Outward(rest ?? past.Earlier with { Routes = [], Batches = [], Breaks = [] });
        Delivery WithGoods(Delivery stop) =>
            made.GetValueOrDefault(stop.Id) is { } old ? old with { Arrival = stop.Arrival } : stop;
        var parts = own.Routes.ToLookup(route => standIns.GetValueOrDefault(route.Stops[0].Id));
        var loaded = past.Duties.SelectMany(duty => duty.Trips, (duty, trip) => trip.Route with
        {
            VehicleType = duty.Vehicle.Type,
            Stops = [.. trip.Stops.Select(stop => stop.Delivery),
                .. ReferenceEquals(trip, duty.Trips[^1])
                    ? parts[duty].SelectMany(route => route.Stops.Skip(1)).Select(WithGoods) : []],
        }).Where(route => route.Stops.Count > 0).ToList();
        List<Route> routes =
            [.. loaded.Concat(parts[null].Select(route => route with { Stops = [.. route.Stops.Select(WithGoods)] }))
            .OrderBy(route => route.Departure)];
        var breaks = past.Duties.Where(duty => duty.BreakStart is not null)
            .Select(duty => new DriverBreak(duty.Vehicle.Type, duty.Vehicle.Number, duty.BreakStart!.Value)).Concat(own.Breaks);
        return new Ages(past, made.ContainsKey).Of(past.Earlier with
        {
            Now = past.StatedNow,
            Downtimes = [.. past.Downtimes, .. production.Downtimes],
            Routes = routes,
            Batches = [.. production.Settled(loaded).Concat(own.Batches).OrderBy(batch => batch.Start)],
            Breaks = [.. breaks.Where(taken => routes.Exists(route =>
                (route.VehicleType, route.Vehicle) == (taken.VehicleType, taken.Vehicle)
                    && Tolerance.Fits(route.Departure, taken.Start)))],
            Skipped = [.. day.Customers.Select(order => order.Id)
                .Except(routes.SelectMany(route => route.Stops, (_, stop) => stop.Id))],
        });
    }

    private IEnumerable<RestPlace> PlacesOf(BegunDuty duty, KeptTrips kept)
    {
        if (begun[duty.Vehicle] is null)
        {
            return [];
        }

        var id = Enumerable.Range(1, int.MaxValue).Select(count => $"{Names.Of(day, duty.Vehicle)} ({count})")
            .First(name => !day.Customers.Any(order => order.Id == name) && standIns.TryAdd(name, duty));
        var aboard = duty.Aboard.Select((stop, index) => WithGoodsOf(stop, duty.Last, duty.Free) is not { } order ? null
            : new RestPlace(order with { Release = 0, LoadingTime = 0, Skills = [], Usual = null, Pin = duty.Vehicle },
                stop.Place)
            {
                Party = duty,
                Turn = kept.Has(duty.Last.Route) ? index + 1 : 1,
            });
        return [new(StandIn.OrderOf(duty, id), duty.ListedPlace) { Duty = duty, Party = duty }, .. aboard.OfType<RestPlace>()];
    }

    // Where goods age from the end of their trip's batch, its orders must stay together.
    private IEnumerable<RestPlace> MadePlaces(Trip trip)
    {
        var (party, turn, whole) = (day.AgeFrom == AgeFrom.BatchEnd ? trip : null, 0, trip with { HasEarlierGoods = false });
        double Ready(TripStop stop) =>
            Math.Max(past.Now, (party is null ? stop.Jobs : trip.Stops.SelectMany(each => each.Jobs)).Max(past.EndOf));

        // If orders are dropped, the batch may end sooner than planned.
        var staysWhole = !terms.IsLenient && !trip.Stops.Any(stop => IsUnusable(stop, whole, Ready(stop)));
        foreach (var stop in trip.Stops)
        {
            var ready = Ready(stop);
            var order = day.AgeFrom == AgeFrom.Departure && made.TryAdd(stop.Order.Id, stop.Delivery)
                ? Fresh(stop.Order) with { ProcessingTime = 0, SkipCost = terms.SkipCost }
                : WithGoodsOf(stop, staysWhole ? whole : past.BegunPart(trip, stop), ready);
            if (order is not null)
            {
                var skills = day.Plants.Count > 1 ? [.. order.Skills, PlantSkill(trip.Plant)] : order.Skills;
                yield return new(order with { Release = ready, Skills = skills }, stop.Place)
                {
                    Party = party,
                    Turn = party is null ? 0 : Math.Min(1, turn++)
                };
            }
        }
    }

    // Such as goods that are stale before they could be handed over.
    private bool IsUnusable(TripStop stop, Trip trip, double from) => terms.MadeAgain.Contains(stop.Order.Id)
        || BegunDuty.FreshUntil(day, trip, stop) < Math.Max(from, stop.Order.Window?.From ?? 0);

    private Customer? WithGoodsOf(TripStop stop, Trip trip, double from) =>
        IsUnusable(stop, trip, from) || !made.TryAdd(stop.Order.Id, stop.Delivery) ? null
        : Fresh(stop.Order).NoLaterThan(BegunDuty.FreshUntil(day, trip, stop)) with
        {
            ProcessingTime = 0,
            Items = [],
            ShelfLife = null,
            SkipCost = terms.SkipCost,
        };

    private Customer Fresh(Customer order) => terms.Eased(order) with
    {
        ShelfLife = day.HasProducts ? order.ShelfLife : day.ShelfLifeOf(order),
        Release = day.HasProducts ? order.Release : Math.Max(order.Release, past.Now),
        Pin = order.Pin is { } pin && terms.IsLenient && !IsOnDuty(pin) ? null : order.Pin,
    };

    private bool IsOnDuty(VehicleId vehicle) =>
        day.InFleet(vehicle) is { } known && TypeOf(day.TypeOf(known.Type)!, known) is not null;

    private string PlantSkill(int plant) => $"loads at {day.Plants[plant].Id}";

    private Fleet? TypeOf(Fleet type, VehicleId? vehicle)
    {
        var (from, until) = type.Shift ?? new(0);
        from = Math.Max(from, vehicle is null ? past.Now : past.FreeFrom(vehicle));
        var rest = vehicle is not null && begun.TryGetValue(vehicle, out var own) ? own
            : from > Math.Min(until, Limits.Magnitude) ? null

            // A break that is longer than what is left of the shift cannot be taken, so the duty must end before it is due.
            : type.Break?.Duration > until - from ? type with
            {
                Break = null,
                Shift = new(from, type.Break.Window is var (opens, closes) && from < opens ? Math.Min(until, closes) : until),
                MaxDuration = new[] { type.MaxDuration, type.Break.After }.Min(),
            }
            : type with { Shift = new(from, until) };
        return rest is null ? null : rest with
        {
            Name = type.Name,
            Count = type.Count,
            Skills = day.Plants.Count > 1 ? [.. type.Skills, PlantSkill(day.PlaceOfPlant(type.Plant))] : type.Skills,
        };
    }

    private Instance Build(List<Fleet> types)
    {
        if (places.Count - 1 > Limits.CustomersWithMatrix)
        {
            throw new InputException($"Planning again takes at most {Prose.Count(Limits.CustomersWithMatrix, "open order")} "
                + $"and vehicles under way, but there are {Figure.Of(places.Count - 1)}.");
        }

        var roads = new RestRoads(past, places);
        var (names, open) = (types.Select(type => type.Name).ToHashSet(),
            places.Where(place => place.Duty is null).Select(place => place.Order?.Id).ToHashSet());
        var stops = past.Planned.Trips.SelectMany(trip => trip.Stops.Where(stop => open.Contains(stop.Order.Id)),
            (trip, stop) => (
            stop.Order.Id,
            new EarlierStop(
                fleet.Inward(trip.Vehicle) is { } vehicle && names.Contains(vehicle.Type) ? vehicle : null,
                past.HasBegun(trip) ? double.NaN : trip.Route.Departure,
                past.HasBegun(stop.Delivery.ProductionStart) ? double.NaN : stop.Delivery.ProductionStart)));
        var instance = new Instance(
            day.Name, places.Select(place => place.Order).OfType<Customer>().Select(fleet.Inward),
            types[0] with { MaxDistance = null },
            day.HasProducts ? day.ShelfLife : null, plant: null, roads.Times(), roads.Costs(NewLegShare * terms.Reluctance),
            day.Rules.HasFlag(Rules.MaxDistance) ? roads.Distances() : null, production.Rest(), day.Plants)
        {
            AgeFrom = day.AgeFrom,
            Objective = terms.IsLenient ? Objective.Cost : day.Objective,
            ChangeCost = day.ChangeCost,
        };
        return instance.WithSingleVehicles(types)
            .WithPrecedent(new(production.Batches(areBegun: true), production.Batches(areBegun: false), stops.ToDictionary(),
                terms.Reluctance));
    }
}
