namespace Ipdsp.Solvers.Days;

/// <summary>
/// A fleet in which some vehicles are types of their own. The methods tell no two vehicles of a type apart, and so they learn of
/// usual vehicles, of pins and of duties that have begun.
/// </summary>
internal sealed class SingleVehicles
{
    private readonly Instance day;
    private readonly Dictionary<VehicleId, string> nameOf = [];

    // By the name of each new type: the user's type, and the number that it stands for or none for the rest.
    private readonly OrderedDictionary<string, (Fleet Type, int? Number)> origins = [];

    /// <param name="day">With the user's fleet.</param>
    /// <param name="singles">Those that it lacks are passed over.</param>
    public SingleVehicles(Instance day, IEnumerable<VehicleId> singles)
    {
        this.day = day;
        var numbers = singles.Select(day.InFleet).OfType<VehicleId>().Distinct().ToLookup(one => one.Type, one => one.Number);
        string Free(string name) => origins.ContainsKey(name) ? Free($"{name}'") : name;
        foreach (var type in day.VehicleTypes)
        {
            foreach (var number in numbers[type.Name].Order())
            {
                origins.Add(nameOf[new(type.Name, number)] = Free(Names.Of(type, number)), (type, number));
            }

            if (numbers[type.Name].Count() != type.Count)
            {
                origins.Add(Free(type.Name ?? "Vehicle"), (type, null));
            }
        }
    }

    /// <summary>Each new type, with the vehicle that it stands for, if it is one.</summary>
    public IEnumerable<(Fleet Type, VehicleId? Vehicle)> Types => origins.Select(origin => origin.Value is var (type, number) ? (
        type with { Name = origin.Key, Count = number is null ? type.Count - Taken(type).Count() : 1 },
        number is { } own ? new VehicleId(type.Name, own) : null) : default);

    /// <summary>The day with the new types.</summary>
    public Instance Day => day.WithOrders(Inward).WithSingleVehicles(Types.Select(each => each.Type));

    /// <summary>The usual vehicles and the pins of a day's orders, as far as they count.</summary>
    public static IEnumerable<VehicleId> NamedIn(Instance day) => (day.Rules & (Rules.Usual | Rules.Pins)) == Rules.None ? []
        : day.Customers.SelectMany(order => new[] { order.Pin, day.ChangeCost > 0 ? order.Usual : null })
            .Select(day.InFleet).OfType<VehicleId>().Distinct();

    /// <summary>One that is not singled out keeps its type's name, with a number that no type has.</summary>
    [return: NotNullIfNotNull(nameof(vehicle))]
    public VehicleId? Inward(VehicleId? vehicle) => vehicle is null ? null
        : day.InFleet(vehicle) is { } known && nameOf.TryGetValue(known, out var name) ? new(name, 1)
        : new(Names.Of(day, vehicle), Number: 0);

    public Customer Inward(Customer order) => order with { Usual = Inward(order.Usual), Pin = Inward(order.Pin) };

    /// <summary>A plan for the user's fleet, as one for the new types.</summary>
    public Plan Inward(Plan plan)
    {
        (string? Type, int? Number) Of(string? name, int? number) => day.TypeOf(name) is not { } type ? (name, number)
            : (number ?? (type.Count == 1 ? 1 : null)) is { } own && nameOf.TryGetValue(new(type.Name, own), out var single)
            ? (single, 1)
            : (origins.Last(origin => origin.Value.Type.Name == type.Name).Key, number);
        return Renamed(plan, Of, Inward);
    }

    /// <summary>A plan that a method has made for the new types, as one for the user's fleet.</summary>
    public Plan Outward(Plan plan) => Renamed(
        plan,
        (name, number) => origins[name!] is var (type, own)
            ? (type.Name, own ?? Enumerable.Range(1, int.MaxValue).Except(Taken(type)).ElementAt(number!.Value - 1))
            : default,
        Outward);

    private static Plan Renamed(
        Plan plan, Func<string?, int?, (string? Type, int? Number)> rename, Func<Plan, Plan> ofFallback) =>
        plan with
        {
            Routes = [.. plan.Routes.Select(route => rename(route.VehicleType, route.Vehicle) is var (type, number)
                ? route with { VehicleType = type, Vehicle = number } : route)],
            Breaks = [.. plan.Breaks.Select(taken => rename(taken.VehicleType, taken.Vehicle) is (var type, { } number)
                ? taken with { VehicleType = type, Vehicle = number } : taken)],
            Fallback = plan.Fallback is null ? null : ofFallback(plan.Fallback),
        };

    private IEnumerable<int> Taken(Fleet type) =>
        nameOf.Keys.Where(vehicle => vehicle.Type == type.Name).Select(vehicle => vehicle.Number);
}
