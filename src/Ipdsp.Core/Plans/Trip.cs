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
    public int Plant => Type?.Plant ?? 0;

    /// <summary>How long its loading takes.</summary>
    public double Loading { get; } = (Type?.LoadingTime ?? 0) + Stops.Sum(stop => stop.Order.LoadingTime);

    /// <summary>When its vehicle and its goods are needed.</summary>
    public double LoadingStart => Route.Departure - Loading;

    /// <summary>What it carries as it leaves. It must have a stop.</summary>
    public Load Load => Stops.Select(stop => stop.Order.Demand).Aggregate((sum, demand) => sum + demand);

    /// <summary>The places between which it drives: to each stop, and home.</summary>
    public IEnumerable<(int From, int To)> Legs =>
        Stops.Select(stop => stop.Place).Prepend(Plant).Zip(Stops.Select(stop => stop.Place).Append(Plant));
}
