namespace Ipdsp.Core.Formats;

/// <summary>Reads ipdsp-instance. Every key is taken under any version.</summary>
internal sealed class InstanceJsonReader(JsonField root, InstanceOptions options)
{
    /// <summary>By version, from 1.</summary>
    public static readonly string[] Formats = [.. Enumerable.Range(1, KeyTable.Version).Select(each => $"ipdsp-instance/{each}")];

    private readonly IReadOnlyList<JsonField> vehicles = root["vehicles"].ItemsOrSelf();
    private readonly int places = root["customers"].Count + Math.Max(1, root["plants"].Count);

    // The capacity whose measures every other capacity, and every demand, must have.
    private readonly JsonField capacity = (root["vehicles"].Count > 0 ? root["vehicles"].At(0) : root["vehicles"])["capacity"];

    /// <summary>The limit on the list under a key of ours or of VROOM's.</summary>
    public static (int, string)? LimitOf(string key) => key switch
    {
        "products" => (Limits.Products, Refusals.TooManyProducts),
        "customers" or "jobs" => (Limits.Customers, Refusals.TooManyCustomers),
        _ when key is "durations" or "distances" or "costs" or "matrix"
            || KeyTable.Day.Any(each => each.Name == key && each.Kind == Kind.Travel) =>
            (Limits.CustomersWithMatrix + 1, Refusals.MatrixTooLarge),
        _ => null,
    };

    public Instance Read(InputFile file)
    {
        root.RequireFormat(Formats);
        var items = root["customers"].Required().Items();
        var unknown = new UnknownKeys(options.Ignore, items.Concat(vehicles));
        unknown.Judge([root], Subject.Document, ["$schema", "format", .. KeyTable.Day.Select(key => key.Name)]);
        unknown.Judge([root["plant"]], Subject.Plant, "x", "y");
        unknown.Judge(items, Subject.Order, [.. KeyTable.Order.Select(key => key.Name)]);
        unknown.Judge(vehicles, Subject.Vehicle, [.. KeyTable.Vehicle.Select(key => key.Name)]);
        if (items.Count == 0 && root["customers"].Kind == JsonValueKind.Array)
        {
            root["customers"].Fault("There are no customers. Add at least one order.");
        }

        var needsPositions = root["travelTimes"].Kind != JsonValueKind.Array || root["travelCosts"].Kind == JsonValueKind.Object;
        var plants = Plants(needsPositions, unknown);
        DayFields.RequireSkills(items, vehicles);
        var production = new ProductionJsonReader(root, capacity, unknown);
        var (customers, types) = (Customers(items, needsPositions, production), Types());
        RequireVehicles(items, types);
        var (times, costs) = (Travel(root["travelTimes"]), Travel(root["travelCosts"]));
        var values = KeyTable.Day.Where(key => key.Set is not null).ToDictionary(key => key.Name, key => Value(key, root));
        if ((values["objective"] = options.Objective ?? values["objective"]) is Objective.Makespan)
        {
            items.FirstOrDefault(item => !item["skipCost"].IsMissing)?["skipCost"]
                .Fault(InstanceValidation.SkippingUnderMakespan);
        }

        root.ThrowIfFaulty();
        if (values["shelfLife"] is not null && options.TimePerUnit is null && values["ageFrom"] is not AgeFrom.Departure
            && !production.HasProducts)
        {
            items.FirstOrDefault(item => item["processingTime"].IsMissing)?.Warn(
                "Orders without a processingTime take no time to make.");
        }

        // The vehicles come last, since their limits may rest on the day's keys.
        return file.Naming(() => KeyTable.Day
            .Fill(
                new Instance(
                    file.Stem, customers, new(types[0].Capacity), null, null, times, costs, null, production.Read(), plants),
                key => values[key.Name])
            .WithVehicles(types));
    }

    // A usual vehicle may be off the road today, but its type is more likely misspelt.
    private static void RequireVehicles(IReadOnlyList<JsonField> orders, List<Fleet> types)
    {
        List<string> names = [.. types.Select(type => type.Name).OfType<string>()];
        foreach (var named in orders.SelectMany(order => new[] { order["usual"], order["pin"] })
            .Where(field => field.Kind == JsonValueKind.Object && (types.Count > 1 || !field["vehicleType"].IsMissing)))
        {
            named["vehicleType"].IsAmong(names, "vehicle type");
        }
    }

    private static Point? Position(JsonField place, bool needed)
    {
        return needed || !place["x"].IsMissing || !place["y"].IsMissing ? new Point(Coordinate("x"), Coordinate("y")) : null;

        double Coordinate(string key) =>
            place[key].Required().Number(value => Limits.IsAmount(Math.Abs(value)), "must be a number from -1e12 to 1e12") ?? 0;
    }

    private List<Plant> Plants(bool needsPositions, UnknownKeys unknown)
    {
        var (list, one) = (root["plants"], root["plant"]);
        if (!list.IsMissing && !one.IsMissing)
        {
            one.Fault("Give either plant or plants, not both.");
        }
        else if (list is { Kind: JsonValueKind.Array, Count: 0 or > Limits.Plants })
        {
            list.Fault($"There must be 1 to {Limits.Plants} plants, but there are {list.Count}.");
        }

        var entries = list.Items().Take(Limits.Plants).Select(entry => entry.RequiredObject()).ToList();
        unknown.Judge(entries, Subject.Plant, "id", "x", "y");
        ProductionJsonReader.RequireNames(entries, isOptional: false, key: "id");
        var ids = entries.ConvertAll(entry => entry["id"].Scalar() ?? "");
        foreach (var named in vehicles.Concat(root["lines"].ItemsOrSelf()).Select(owner => owner["plant"])
            .Where(id => !id.IsMissing))
        {
            named.IsAmong(ids, "plant");
        }

        return list.IsMissing
            ? [new(Position(needsPositions ? one.Required() : one, needsPositions))]
            : [.. entries.Zip(ids, (entry, id) => new Plant(Position(entry, needsPositions)) { Id = id })];
    }

    private object? Value<TOwner>(Key<TOwner> key, JsonField owner) =>
        key.Kind == Kind.Travel ? Travel(owner[key.Name]) : key.Value(owner, capacity);

    private List<Customer> Customers(IReadOnlyList<JsonField> items, bool needsPositions, ProductionJsonReader production)
    {
        var seen = new Dictionary<string, JsonField>(StringComparer.Ordinal);
        return [.. items.Select(item =>
        {
            var id = item.RequiredObject()["id"].Required().Scalar();
            if (id is not null && (string.IsNullOrWhiteSpace(id) || !seen.TryAdd(id, item)))
            {
                item["id"].Fault(seen.TryGetValue(id, out var twin)
                    ? $"The id {Quote.Of(id)} is a duplicate: {twin.Path} has it too."
                    : "The id is blank.");
            }

            var order = KeyTable.Order.Where(key => key.Kind != Kind.Items).Fill(new("", 0), key => Value(key, item));
            if (!item["window"].IsMissing && !item["windows"].IsMissing)
            {
                item["windows"].Fault("Give either window or windows, not both.");
            }

            if (order is { MostLate: not null, LateCost: null })
            {
                item["mostLate"].Fault(InstanceValidation.LatenessWithoutCost);
            }

            return production.WithItems(order with { Position = Position(item, needsPositions) }, item);
        })];
    }

    private List<Fleet> Types()
    {
        var (list, needsCapacity, types) = (root["vehicles"], options.Capacity is null, new List<Fleet>());
        if ((needsCapacity ? list.Required() : list).Kind == JsonValueKind.Array && list.Count is 0 or > Limits.VehicleTypes)
        {
            list.Fault($"There must be 1 to {Limits.VehicleTypes} vehicle types, but there are {list.Count}.");
        }

        foreach (var entry in vehicles.Take(Limits.VehicleTypes).Select(entry => list.Count > 0 ? entry.RequiredObject() : entry))
        {
            var name = (vehicles.Count > 1 ? entry["name"].Required() : entry["name"]).Scalar();
            if (name is not null && (string.IsNullOrWhiteSpace(name) || types.Exists(type => type.Name == name)))
            {
                entry["name"].Fault($"The name {Quote.Of(name)} is blank, or another type has it too.");
            }

            if (needsCapacity)
            {
                entry["capacity"].Required();
            }

            types.Add(KeyTable.Vehicle.Fill(new(0), key => Value(key, entry)));
            if (types[^1].Break?.Fault(types[^1], new(TimeUnit: null, StartAt: null)) is { } fault)
            {
                entry["break"].Fault($"The break {fault}.");
            }
        }

        return types;
    }

    private Travel? Travel(JsonField field)
    {
        if (field.Kind != JsonValueKind.Object)
        {
            return Matrix(field);
        }

        var stated = field.AllowKeys("rounding", "greatCircleSpeed")["rounding"];
        var rounding = stated.IsMissing ? null : stated.Choice(Choices.Rounding);
        var speed = field["greatCircleSpeed"].Number(value => value >= 1e-6, "must be a positive number");
        if (speed is not null && rounding is not null)
        {
            field.Fault("Great-circle times are not rounded. Give rounding or greatCircleSpeed, not both.");
        }

        return speed is { } perUnit ? Core.Travel.GreatCircle(perUnit) : Core.Travel.Euclidean(rounding ?? Rounding.None);
    }

    private Travel? Matrix(JsonField matrix)
    {
        var rows = matrix.Items();
        if (rows.Count != places)
        {
            if (matrix.Kind == JsonValueKind.Array)
            {
                matrix.Fault(places > Limits.CustomersWithMatrix + 1
                    ? Refusals.MatrixTooLarge
                    : $"There are {rows.Count} rows, but {InstanceValidation.ThePlants(Math.Max(1, root["plants"].Count))} "
                        + $"and the customers need {places}.");
            }

            return null;
        }

        var entries = new double[places * places];
        for (var from = 0; from < places; from++)
        {
            rows[from].CopyRow(entries.AsSpan(from * places, places));
        }

        return Core.Travel.Adopt(entries, places);
    }
}
