namespace Ipdsp.Solvers;

/// <summary>The part of a vehicle's duty that is settled, and where that leaves the vehicle.</summary>
internal sealed class BegunDuty
{
    private readonly Past past;
    private readonly Trip last;

    // Where the vehicle is when it is free. That is past its last listed stop if it was driving to one that it cannot serve.
    private int place;
    private (int Place, double Left) listed;

    /// <param name="past">With its downtimes.</param>
    /// <param name="vehicle">Whose it is.</param>
    /// <param name="trips">Those whose loading has begun, in turn.</param>
    /// <param name="delay">By how much it has just been reported late.</param>
    public BegunDuty(Past past, VehicleId vehicle, List<Trip> trips, double delay)
    {
        (this.past, Vehicle, last, Start) = (past, vehicle, trips[^1], trips[0].LoadingStart);
        trips.ForEach(RequireHandovers);
        var made = last.Stops.TakeWhile(stop => past.HasBegun(stop.Delivery.Arrival)).ToList();
        listed = made is [.., var served] ? (served.Place, served.Delivery.Arrival + served.Order.ServiceTime)
            : (last.Plant, last.Route.Departure);
        (place, Free, IsLost) = (listed.Place, listed.Left + delay, double.IsInfinity(past.FreeFrom(vehicle)));
        Aboard = IsLost ? [] : [.. last.Stops.Skip(made.Count).Select(WithGoodsAboard)];
        var rest = trips.Concat(past.Planned.Trips.Where(trip => trip.Vehicle == vehicle)).Select(trip => trip.Break)
            .OfType<TripBreak>()
            .FirstOrDefault();
        BreakStart = rest is not null && past.HasBegun(rest.Start) ? rest.Start : null;
        if (!IsLost && last.Route.Stops.ElementAtOrDefault(made.Count) is { } next && DriveTo(next, delay) is { } reached)
        {
            BreakStart ??= last.Break?.Leg == made.Count ? last.Break.Start : null;
            made.Add(reached);
        }

        Trips = [.. trips[..^1], last with { Stops = made }];
        if (Aboard.Count == 0 && !IsLost)
        {
            GoHome(rest?.Start);
        }
    }

    public VehicleId Vehicle { get; }

    public Fleet Type => last.Type!;

    public bool IsLost { get; }

    /// <summary>That of its first loading.</summary>
    public double Start { get; }

    /// <summary>With their settled stops alone, of which the last trip may have none.</summary>
    public IReadOnlyList<Trip> Trips { get; }

    /// <summary>The stops of the last trip that may still change their order.</summary>
    public List<TripStop> Aboard { get; }

    /// <summary>Null unless its break is settled.</summary>
    public double? BreakStart { get; private set; }

    /// <summary>When it can drive to the next stop aboard, or with none aboard, be loaded again.</summary>
    public double Free { get; private set; }

    /// <summary>The trip under way as it was planned, or else the last.</summary>
    public Trip Last => last;

    /// <summary>Where the plan's next leg starts.</summary>
    public int ListedPlace => listed.Place;

    /// <summary>When the first of a stop's goods is stale; infinite if none ever is.</summary>
    public static double FreshUntil(Instance day, Trip trip, TripStop stop) =>
        trip.Lives(day, stop).Min(part => part.From + part.Life) is not { } stale ? double.PositiveInfinity
        : Tolerance.Fits(stop.Delivery.Arrival, stale) ? Math.Max(stale, stop.Delivery.Arrival) : stale;

    /// <summary>From <see cref="Free"/> until it is at some place.</summary>
    public double TimeTo(int other) =>
        Math.Max(past.Day.TravelTime(place, other, Type), listed.Left + past.Day.TravelTime(listed.Place, other, Type) - Free);

    private void RequireHandovers(Trip trip)
    {
        var name = Quote.Of(Names.Of(past.Day, Vehicle));
        foreach (var delivery in trip.Route.Stops.Where(stop => past.HasBegun(stop.Arrival)))
        {
            var stop = trip.Stops.FirstOrDefault(each => each.Order.Id == delivery.Id) ?? throw past.Contradiction(
                $"{name} served {Quote.Of(delivery.Id)} at {past.Notation.Moment(delivery.Arrival)}, "
                    + "who is not among today's orders. Keep the orders that are delivered in the list");
            if (!WithGoodsAboard(stop).Delivery.Items.SequenceEqual(delivery.Items))
            {
                throw past.Contradiction($"{name} served {Quote.Of(delivery.Id)} at {past.Notation.Moment(delivery.Arrival)} "
                    + "with more than today's order. Keep the orders that are delivered as they were");
            }
        }
    }

    // An order may shrink once it is loaded, but not grow.
    private TripStop WithGoodsAboard(TripStop stop)
    {
        var loaded = stop.Delivery.Items.ToLookup(portion => portion.Product, portion => (long)portion.Quantity);
        if (stop.Order.Items.FirstOrDefault(item => loaded[item.Product].Sum() < item.Quantity
            && (loaded.Contains(item.Product) || !past.Day.Production.ProductOf(item).IsStock)) is { } grown)
        {
            throw past.Contradiction($"{Quote.Of(stop.Order.Id)} orders {grown.Quantity} of {Quote.Of(grown.Product)}, but "
                + $"{Quote.Of(Names.Of(past.Day, Vehicle))} was loaded with {loaded[grown.Product].Sum()} for it before then. "
                + "If this is the right plan, enter the rest as an order with an id of its own");
        }

        var portions = BegunProduction.Trimmed(stop);
        return stop with
        {
            Delivery = stop.Delivery with { Items = portions },
            Goods = [.. stop.Goods.Where(
                goods => portions.Any(portion => portion.Batch == goods.Job?.Batch?.Id) || goods.Job is null)],
        };
    }

    // The next stop stays, unless the vehicle has not set out for it and it has changed. Its goods may no longer keep so long.
    private TripStop? DriveTo(Delivery next, double delay)
    {
        var (stop, isDriving) = (Aboard.Find(each => each.Order.Id == next.Id), past.HasBegun(listed.Left));
        if (stop is null)
        {
            return !isDriving ? null : throw past.Contradiction(
                $"{Quote.Of(Names.Of(past.Day, Vehicle))} is on its way to {Quote.Of(next.Id)}, who is not among today's orders. "
                    + "Keep that order in the list, and tell the driver to hand nothing over");
        }

        var (reaches, order) = (next.Arrival + delay, stop.Order);
        var arrival = order.HandoverFrom(reaches);
        var isFresh = arrival <= FreshUntil(past.Day, last, stop);
        if (!isDriving && !(isFresh && Tolerance.Fits(arrival, Math.Min(reaches, order.LatestHandover))))
        {
            return null;
        }

        Aboard.Remove(stop);
        (place, Free) = (stop.Place, isFresh ? arrival + order.ServiceTime : reaches);
        listed = isFresh ? (place, Free) : listed;
        return !isFresh ? null : stop with { Delivery = stop.Delivery with { Arrival = arrival } };
    }

    // A break that is due by the return is settled with it. Any other can wait for the plant.
    private void GoHome(double? plannedBreak)
    {
        var back = listed.Left + past.Day.TravelTime(listed.Place, last.Plant, Type);
        var isDue = Type.Break is { } rule && (rule.Window is var (opens, closes)
            ? !Tolerance.Fits(opens, Start) && !Tolerance.Fits(back, closes)
            : !Tolerance.Fits(back - Start, rule.After!.Value));
        BreakStart ??= isDue && plannedBreak >= listed.Left - Tolerance.Of(listed.Left)
            ? Math.Min(plannedBreak.Value, back) : null;
        back = BreakStart + (Type.Break?.Duration / 2) > listed.Left
            ? Math.Max(back, BreakStart!.Value) + Type.Break!.Duration : back;
        Free = Math.Max(Math.Max(back, place == listed.Place && Free <= listed.Left ? 0 : Free + TimeTo(last.Plant)),
            past.FreeFrom(Vehicle));
        (place, listed) = (last.Plant, (last.Plant, Free));
    }
}
