namespace Ipdsp.Core.Formats;

/// <summary>
/// Writes an instance as VRPLIB, for other solvers. The plants are the first nodes, and the customers follow in their order.
/// Some solvers read the file by position, so a plain CVRP has exactly the lines of CVRPLIB's X instances.
/// </summary>
[Experimental(Unstable.Id)]
public static class VrplibWriter
{
    private const Rules ListsVehicles = Rules.VehicleTypes | Rules.Trips | Rules.Plants | Rules.Skills;

    private static readonly Rules Written = KeyTable.Vehicle.Select(key => key.VrplibRule)
        .Concat(KeyTable.Order.Select(key => key.VrplibRule))
        .Aggregate(Rules.VehicleTypes | Rules.Trips | Rules.Shift | Rules.Window | Rules.Plants | Rules.Skills | Rules.Pickup,
            (all, rule) => all | rule);

    /// <summary>Why a solver that reads VRPLIB cannot be given the instance; null if it can.</summary>
    public static string? Refusal(string solver, Instance instance) =>
        Lacking(instance) is { } lacking ? $"The solver \"{solver}\" reads VRPLIB, which cannot state {lacking}." : null;

    /// <summary>Writes an instance that earns no <see cref="Refusal"/>.</summary>
    public static void Write(Instance instance, TextWriter output)
    {
        var (orders, rules, weights) = (instance.Customers, instance.Rules, WeightType(instance));
        var (hasWindows, vehicles) = (HasWindows(instance), Vehicles(instance));
        var ofVehicles = Used(KeyTable.Vehicle, vehicles, none: Limits.Magnitude).Prepend(("CAPACITY", type => type.Capacity[0]));
        if (rules.HasFlag(Rules.Trips) && vehicles.Exists(type => type.Trips is not null))
        {
            ofVehicles = ofVehicles.Append((VrplibFleet.MostReloads, type => (type.Trips ?? orders.Count) - 1));
        }

        var isAlike = ofVehicles.ToLookup(key => vehicles.DistinctBy(key.Value).Count() == 1);

        var problem =
            rules.HasFlag(Rules.Pickup) ? "VRPSPD" : rules.HasFlag(Rules.Plants) ? "MDVRP" : hasWindows ? "VRP" : "CVRP";
        output.Write($"NAME : instance\nCOMMENT : ipdsp\nTYPE : {problem}{(hasWindows ? "TW" : "")}\n");
        output.Write($"DIMENSION : {Text(instance.Places)}\n");
        output.Write($"EDGE_WEIGHT_TYPE : {weights ?? "EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX"}\n");
        if (instance.VehicleTypes[0].Count is not null || (rules & ListsVehicles) != Rules.None)
        {
            output.Write($"VEHICLES : {Text(vehicles.Count)}\n");
        }

        foreach (var (key, value) in isAlike[true])
        {
            output.Write($"{key} : {Text(value(vehicles[0]))}\n");
        }

        var hasOneService = orders.DistinctBy(order => order.ServiceTime).Count() == 1;
        output.Write(hasOneService && orders[0].ServiceTime > 0 ? $"SERVICE_TIME : {Text(orders[0].ServiceTime)}\n" : "");
        Point?[] places = [.. instance.Plants.Select(plant => plant.Position), .. orders.Select(order => order.Position)];
        Section("NODE_COORD", !places.Contains(null), places.Select(place => $"{Text(place!.Value.X)} {Text(place.Value.Y)}"));
        if (weights is null)
        {
            var nodes = Enumerable.Range(0, instance.Places).ToList();
            output.Write("EDGE_WEIGHT_SECTION\n");
            nodes.ForEach(from => output.Write($"{string.Join(' ', nodes.Select(to => Text(instance.TravelTime(from, to))))}\n"));
        }

        OfOrders("DEMAND", true, order => order.Demand[0]);
        OfOrders("BACKHAUL", rules.HasFlag(Rules.Pickup), order => order.Pickup?[0] ?? 0);
        OfOrders("SERVICE_TIME", !hasOneService, order => order.ServiceTime);
        Section(
            "TIME_WINDOW",
            hasWindows,
            instance.Plants.Select((_, plant) => vehicles.Find(type => instance.PlaceOfPlant(type.Plant) == plant)?.Shift)
                .Concat(orders.Select(order => order.Window)).Select(Text));
        Used(KeyTable.Order, orders, none: 0).ForEach(key => OfOrders(key.Name, true, key.Value));
        foreach (var (key, value) in isAlike[false])
        {
            Section(key, true, vehicles.Select(type => Text(value(type))));
        }

        var homes = vehicles.Select(type => Text(instance.PlaceOfPlant(type.Plant) + 1));
        Section("VEHICLES_DEPOT", rules.HasFlag(Rules.Plants), homes);
        Section("VEHICLES_RELOAD_DEPOT", rules.HasFlag(Rules.Trips), homes);
        Section("VEHICLES_ALLOWED_CLIENTS", rules.HasFlag(Rules.Skills), vehicles.Select(type => string.Join(' ',
            Enumerable.Range(instance.Plants.Count + 1, orders.Count)
                .Where(node => instance.OrderAt(node - 1).Skills.All(type.Skills.Contains)))));
        output.Write($"DEPOT_SECTION\n{string.Join('\n', Enumerable.Range(1, instance.Plants.Count))}\n-1\nEOF\n");

        void OfOrders(string name, bool isUsed, Func<Customer, double> value) =>
            Section(name, isUsed, new double[instance.Plants.Count].Concat(orders.Select(value)).Select(Text));

        void Section(string name, bool isUsed, IEnumerable<string> rows) => output.Write(
            isUsed ? $"{name}_SECTION\n{string.Concat(rows.Select((row, index) => $"{Text(index + 1)} {row}\n"))}" : "");
    }

    private static string? Lacking(Instance instance) => instance switch
    {
        _ when (instance.Rules & ~Written) is not Rules.None and var rules => RuleTable.Names(rules),
        _ when instance.TravelCosts != instance.TravelTimes => "costs apart from times (travelCosts)",
        { TravelTimes.LacksRoads: true } => "a missing road",
        _ when instance.VehicleTypes.GroupBy(type => instance.PlaceOfPlant(type.Plant), type => type.Shift)
            .Any(shifts => shifts.Distinct().Count() > 1) => "shifts that differ (shift)",
        _ when instance.Rules.HasFlag(Rules.MaxDistance) && Enumerable.Range(0, instance.Places) is var places
            && places.Any(from => places.Any(to => instance.Distance(from, to) != instance.TravelTime(from, to))) =>
            "distances apart from times (maxDistance)",
        _ when instance.Customers.Any(order => order.SkipCost == 0) => "an order that is free to leave out (skipCost)",
        { Customers.Count: > Limits.CustomersWithMatrix } when WeightType(instance) is null =>
            "these distances but as a matrix, which ends at 3,000 customers",
        _ => null,
    };

    // The keys of the table that some owner uses. The file needs a number even where an owner has none.
    private static List<(string Name, Func<TOwner, double> Value)> Used<TOwner>(
        IEnumerable<Key<TOwner>> keys, IEnumerable<TOwner> owners, double none) =>
        [.. keys.Where(key => key.Vrplib is not null && owners.Any(key.IsUsedBy))
            .Select(key => (key.Vrplib![0], new Func<TOwner, double>(owner => (double?)key.Get(owner) ?? none)))];

    private static bool HasWindows(Instance instance) => (instance.Rules & (Rules.Window | Rules.Shift)) != Rules.None;

    // Null for a matrix. Other readers multiply EXACT_2D by 1,000, which is harmless only where nothing else is a time or a cost.
    private static string? WeightType(Instance instance) => instance.TravelTimes switch
    {
        { IsMatrix: true } or { Speed: not null } => null,
        { Rounding: Rounding.Nearest } => "EUC_2D",
        { Rounding: Rounding.Up } => "CEIL_2D",
        { Rounding: Rounding.Down } => "FLOOR_2D",
        { Rounding: Rounding.None } when instance is { Rules: Rules.None, VehicleTypes: [{ FixedCost: 0 }] } => "EXACT_2D",
        _ => null,
    };

    // Numbered as a .sol file numbers them.
    private static List<Fleet> Vehicles(Instance instance) =>
        [.. instance.VehicleTypes.SelectMany(type => Enumerable.Repeat(type, SolutionFile.NumbersFor(type, instance)))];

    private static string Text(TimeWindow? window) =>
        $"{Text(window?.From ?? 0)} {Text(Math.Min(window?.Until ?? Limits.Magnitude, Limits.Magnitude))}";

    private static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);
}
