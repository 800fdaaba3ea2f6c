namespace Ipdsp.Core.Formats;

/// <summary>
/// Routes that do not say which vehicle makes them. Each is first given one of its own. That is a guess, so only a fault that
/// every choice of vehicles would have makes the plan invalid.
/// </summary>
internal static class OpenVehicles
{
    public const string Reason = "The routes do not say which vehicle makes each, and that decides. " +
        "Write each as { \"vehicleType\": \"van\", \"vehicle\": 1, \"stops\": [\"A\", \"B\"] }.";

    /// <summary>Whether the routes leave a choice of vehicles, and name no type that the instance lacks.</summary>
    public static bool AreIn(IReadOnlyList<BareRoute> routes, Instance instance)
    {
        var (types, driven) = (instance.VehicleTypes, routes.Where(route => route.Ids.Count > 0).ToList());
        return driven.TrueForAll(route => route.VehicleType is null || types.Any(type => type.Name == route.VehicleType))
            && driven.Exists(route => (route.VehicleType is null && types.Count > 1)
                || (route.Vehicle is null
                && ((driven.Count > 1 && types.Any(type => type.Trips != 1))
                    || (instance.Rules & (Rules.Usual | Rules.Pins)) != 0)));
    }

    /// <summary>Each route that names no vehicle with the first number that is free, since a break names its vehicle.</summary>
    public static List<BareRoute> Numbered(IReadOnlyList<BareRoute> routes)
    {
        var taken = routes.Select(route => (route.VehicleType, route.Vehicle)).ToHashSet();
        return [.. routes.Select(route => route is not { Vehicle: null, Ids.Count: > 0 } ? route : route with
        {
            Vehicle = Enumerable.Range(1, routes.Count).First(number => taken.Add((route.VehicleType, number))),
        })];
    }

    /// <summary>The day with any number of one vehicle, which can do whatever one of the fleet can.</summary>
    public static Instance Relax(Instance instance) =>
        instance.WithOrders(order => order with { Pin = null })
            .WithVehicles(KeyTable.Vehicle.Fill(new(0) { Trips = null }, key => key.Merge is null ? null
            : instance.VehicleTypes.Select(key.Get).Aggregate((one, other) => one is null || other is null ? null
                : key.Merge(one, other))));

    /// <param name="relaxed">The faults of the routes on the day of <see cref="Relax"/>.</param>
    public static Verdict Judge(IReadOnlyList<BareRoute> routes, Instance instance, IReadOnlyList<string> relaxed)
    {
        var needed = routes.Count(route => route.Ids.Count > 0);
        var possible = instance.VehicleTypes.Sum(type => (double?)type.Count * type.Trips ?? double.PositiveInfinity);
        string[] faults = needed <= possible ? [.. relaxed]
            : [.. relaxed, $"The plan has {needed} routes, but the fleet can make {Figure.Of(possible)} trips."];
        return new(double.NaN, faults) { Undecided = faults.Length == 0 ? Reason : null };
    }
}
