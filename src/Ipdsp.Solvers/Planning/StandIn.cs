namespace Ipdsp.Solvers;

/// <summary>
/// Stands for the settled part of a duty in the rest of the day. It is an order at which the vehicle arrives as its duty starts,
/// and stays until it is free. So the duty keeps its true length, and every rule on duties holds as it is.
/// </summary>
internal static class StandIn
{
    public static Customer OrderOf(BegunDuty duty, string id)
    {
        var (arrives, nothing) = (duty.Start + duty.Type.LoadingTime, Load.Of(new double[duty.Type.Capacity.Count]));
        var collected = duty.Trips[^1].Stops.Select(stop => stop.Order.Pickup).OfType<Load>().ToList();
        return new(id, nothing, 0, Math.Max(0, duty.Free - arrives))
        {
            Window = new(Math.Max(0, arrives), Math.Max(0, arrives)),
            Pickup = duty.Aboard.Count == 0 || collected.Count == 0 ? null : collected.Aggregate((sum, more) => sum + more),
            Pin = duty.Vehicle,
        };
    }

    /// <summary>The vehicle with what is left of its limits; null if its day is over.</summary>
    /// <param name="day">The whole day.</param>
    /// <param name="duty">The vehicle's.</param>
    /// <param name="mayOverrun">Whether it may finish a trip that takes it past its limits, and then makes no other.</param>
    public static Fleet? TypeOf(Instance day, BegunDuty duty, bool mayOverrun)
    {
        var (type, isHome) = (duty.Type, duty.Aboard.Count == 0);
        var rule = duty.BreakStart is null ? type.Break : null;
        var until = new[] { type.Shift?.Until, duty.Start + type.MaxDuration,
            duty.BreakStart + type.Break?.Duration + type.Break?.After }
            .Min() ?? double.PositiveInfinity;
        var breaksBy = rule is null || Tolerance.Fits(rule.Window?.From ?? double.MaxValue, duty.Start) ? double.PositiveInfinity
            : rule.Window?.Until ?? (duty.Start + rule.After!.Value);
        var legs = duty.Trips.Where(trip => trip.Stops.Count > 0).SelectMany(trip => trip.Legs)
            .SkipLast(isHome || duty.Trips[^1].Stops.Count == 0 ? 0 : 1);
        var range = type.MaxDistance is { } most ? most - legs.Sum(leg => day.Distance(leg.From, leg.To)) : default(double?);
        if (duty.IsLost || (isHome && (duty.Trips.Count >= type.Trips || !(duty.Free < Math.Min(until, Limits.Magnitude))
            || duty.Free > breaksBy || range < 0)))
        {
            return null;
        }

        var (back, distance) = isHome ? (duty.Free, 0) : WayHome(day, duty);
        var missesBreak = mayOverrun && back > breaksBy && (duty.Free > breaksBy || back > breaksBy + rule!.After);
        back += back > breaksBy && !missesBreak ? rule!.Duration : 0;
        var overruns = missesBreak
            || (mayOverrun && !(Tolerance.Fits(back, until) && Tolerance.Fits(distance, range ?? distance)));
        until = overruns || until > Limits.Magnitude ? double.PositiveInfinity : Math.Max(until, duty.Start);
        return type with
        {
            FixedCost = 0,
            Trips = overruns ? 1 : type.Trips - duty.Trips.Count + 1 is var left && left < 1 ? 1 : left,
            Shift = new(Math.Max(0, duty.Start), until),
            MaxDuration = null,
            MaxDistance = overruns || range is null ? null : Math.Max(0, range.Value),
            Break = missesBreak || rule?.Duration > until - duty.Start ? null : rule,
        };
    }

    // By the stops aboard as they were planned, or straight if that is longer.
    private static (double Back, double Distance) WayHome(Instance day, BegunDuty duty)
    {
        var (at, clock, distance) = (duty.ListedPlace, double.NaN, 0.0);
        foreach (var (place, order) in duty.Aboard.Select(stop => (stop.Place, (Customer?)stop.Order))
            .Append((duty.Last.Plant, null)))
        {
            clock = double.IsNaN(clock) ? duty.Free + duty.TimeTo(place) : clock + day.TravelTime(at, place, duty.Type);
            clock = order is null ? clock : order.HandoverFrom(clock) + order.ServiceTime;
            (at, distance) = (place, distance + day.Distance(at, place));
        }

        var straight = duty.Free + duty.TimeTo(duty.Last.Plant);
        return double.IsFinite(straight)
            ? (Math.Max(clock, straight), Math.Max(distance, day.Distance(duty.ListedPlace, duty.Last.Plant)))
            : (clock, distance);
    }
}
