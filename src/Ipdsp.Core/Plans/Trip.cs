namespace Ipdsp.Core;

/// <summary>A vehicle's loading, and its way from its plant past some customers and back.</summary>
/// <param name="Number">From 1, among the plan's routes.</param>
/// <param name="Route">What the plan says of it.</param>
/// <param name="Type">Null if the route names none that the instance has.</param>
/// <param name="Stops">In the order of their visits.</param>
[Experimental(Unstable.Id)]
public sealed record Trip(int Number, Route Route, Fleet? Type, IReadOnlyList<TripStop> Stops)
{
    /// <summary>The place where it loads.</summary>
    public int Plant { get; init; }

    /// <summary>Its driver's break, if that comes between its departure and the vehicle's next.</summary>
    public TripBreak? Break { get; init; }

    /// <summary>Null if the plan does not say which it is.</summary>
    public VehicleId? Vehicle { get; } =
        Type is not null && (Route.Vehicle ?? (Type.Count == 1 ? 1 : null)) is { } number ? new(Type.Name, number) : null;

    /// <summary>Whether some of its goods were begun before the day was planned again.</summary>
    public bool HasEarlierGoods { get; init; }

    /// <summary>
    /// When the last of its jobs ends. A cancelled order may have been the last of earlier goods, and then only the ages tell.
    /// </summary>
    public double JobsEnd => Stops.SelectMany(stop => stop.Jobs).Select(job => job.End).DefaultIfEmpty().Max() is var end
        && HasEarlierGoods && Stops[0].Delivery.Arrival - Stops[0].Delivery.Age is var stated && stated > end
            ? Math.Max(end, Math.Min(stated, LoadingStart))
            : end;

    /// <summary>How long its loading takes.</summary>
    public double Loading { get; } = (Type?.LoadingTime ?? 0) + Stops.Sum(stop => stop.Order.LoadingTime);

    /// <summary>When its vehicle and its goods are needed.</summary>
    public double LoadingStart => Route.Departure - Loading;

    /// <summary>What it carries as it leaves. It must have a stop.</summary>
    public Load Load => Stops.Select(stop => stop.Order.Demand).Aggregate((sum, demand) => sum + demand);

    /// <summary>For each part of a stop's goods: the moment from which it ages, and its shelf life.</summary>
    public IEnumerable<(double From, double? Life)> Lives(Instance day, TripStop stop) => day.HasProducts
        ? stop.Goods.Select(goods => (goods.AgesFrom(day.AgeFrom, Route.Departure), day.ShelfLifeOf(stop.Order, goods.Product)))
        : [(day.AgeFrom switch
        {
            AgeFrom.Departure => Route.Departure,
            AgeFrom.BatchEnd => JobsEnd,
            AgeFrom.ProductionEnd => stop.Jobs[0].End,
            _ => stop.Jobs[0].Start,
        }, day.ShelfLifeOf(stop.Order))];

    /// <summary>What it carries on each leg: the orders that are still aboard, and what it has picked up.</summary>
    public IEnumerable<Load> Loads()
    {
        var load = Load;
        yield return load;
        foreach (var order in Stops.Select(stop => stop.Order))
        {
            yield return load =
                [.. load.Select(
                    (amount, measure) => Math.Max(0, amount - order.Demand[measure]) + (order.Pickup?[measure] ?? 0))];
        }
    }

    /// <summary>The places between which it drives: to each stop, and home.</summary>
    public IEnumerable<(int From, int To)> Legs =>
        Stops.Select(stop => stop.Place).Prepend(Plant).Zip(Stops.Select(stop => stop.Place).Append(Plant));
}
