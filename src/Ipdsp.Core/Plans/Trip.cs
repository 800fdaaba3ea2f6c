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

    /// <summary>How long its loading takes.</summary>
    public double Loading { get; } = (Type?.LoadingTime ?? 0) + Stops.Sum(stop => stop.Order.LoadingTime);

    /// <summary>When its vehicle and its goods are needed.</summary>
    public double LoadingStart => Route.Departure - Loading;

    /// <summary>What it carries as it leaves. It must have a stop.</summary>
    public Load Load => Stops.Select(stop => stop.Order.Demand).Aggregate((sum, demand) => sum + demand);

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
