namespace Ipdsp.Solvers;

/// <summary>A place of the rest of a day.</summary>
/// <param name="Order">Null for a plant.</param>
/// <param name="Place">Where it is in the whole day.</param>
internal sealed record RestPlace(Customer? Order, int Place)
{
    /// <summary>The duty that it stands in for.</summary>
    public BegunDuty? Duty { get; init; }

    /// <summary>What it shares with the others that ride together, and with no further order.</summary>
    public object? Party { get; init; }

    /// <summary>From 0 for the first of its party. Another with a higher turn cannot come before it.</summary>
    public int Turn { get; init; }
}

/// <summary>
/// The roads of the rest of a day. A party stays on one trip because only its first has a road from the plant, and none has a
/// road to any other order.
/// </summary>
internal sealed class RestRoads(Past past, IReadOnlyList<RestPlace> places)
{
    public Travel Times() => Table((from, to) => from.Duty is { } duty
        ? duty.TimeTo(to.Place) * duty.Type.SpeedFactor
        : past.Day.TravelTime(from.Place, to.Place));

    /// <param name="surcharge">On each leg that the earlier plan does not have.</param>
    public Travel Costs(double surcharge)
    {
        var planned = past.Planned.Trips.Where(trip => trip.Stops.Count > 0).SelectMany(trip => trip.Legs).ToHashSet();
        return Table((from, to) => past.Day.TravelCost(from.Place, to.Place)
            + (from.Place == to.Place || planned.Contains((from.Place, to.Place)) ? 0 : surcharge));
    }

    public Travel Distances() => Table((from, to) => past.Day.Distance(from.Place, to.Place));

    private Travel Table(Func<RestPlace, RestPlace, double> figure)
    {
        double Between(RestPlace from, RestPlace to) =>
            from.Order is null && to.Duty is not null ? 0
            : to.Order is null || (from.Order is null ? to.Turn == 0
                : from.Party == to.Party && (to.Party is null || (to.Turn > 0 && to.Turn >= from.Turn)))
                ? figure(from, to) is <= Limits.Magnitude and var known ? known : double.PositiveInfinity
                : double.PositiveInfinity;
        return Travel.Matrix([.. places.Select(from => places.Select(to => Between(from, to)).ToArray())]);
    }
}
