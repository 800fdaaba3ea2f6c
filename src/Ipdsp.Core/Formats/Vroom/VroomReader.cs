namespace Ipdsp.Core.Formats.Vroom;

/// <summary>Reads the input of VROOM (Coupey and others). Its seconds become minutes, and its costs stay as they are.</summary>
internal sealed class VroomReader(JsonField root, InputFile file, InstanceOptions options)
{
    private readonly IReadOnlyList<JsonField> jobs = root["jobs"].Required().Items();
    private readonly IReadOnlyList<JsonField> vehicles = root["vehicles"].Required().Items();

    public static bool Recognises(JsonField root) =>
        root["customers"].IsMissing && root["format"].IsMissing && !(root["jobs"].IsMissing && root["shipments"].IsMissing);

    public Instance Read(IReadOnlyDictionary<string, InputFile> others)
    {
        VroomKeys.Require(root, options);
        if (jobs.Count == 0 || vehicles.Count == 0)
        {
            root.Fault("There must be at least one job and one vehicle.");
            root.ThrowIfFaulty();
        }

        var travel = new VroomTravel(root, file, options);
        var (bases, orders) = (new VroomFleet(vehicles, travel.HasMatrices), Customers());
        var fleet = bases.Read(
            Amounts, [.. orders.SelectMany(order => order.Skills).Distinct()],
            takesBreaks: !options.Ignore.Contains("breaks", StringComparer.OrdinalIgnoreCase));
        Point?[] positions =
            [.. bases.Firsts.Select(vehicle => Position(vehicle["start"])), .. orders.Select(order => order.Position)];
        DayFields.RequireSkills(jobs, vehicles);
        root.ThrowIfFaulty();
        var hasWindows = orders.Exists(order => order.Window is not null)
            || fleet.Exists(vehicle => (vehicle.Shift ?? vehicle.Break?.Window) is not null);
        var speedMatters = hasWindows || fleet.Exists(vehicle => (options.FixedCost ?? vehicle.FixedCost) > 0)
            || options is not { ShelfLife: null, SkipCost: null, Objective: null or Objective.Cost };
        var roads = travel.Read(bases.Firsts, positions, speedMatters, others);
        fleet = travel.Driving(fleet, roads.Speed);
        var clock = new VroomClock(orders, fleet, roads.Times, [.. positions.Select(at => at ?? default)], options);
        foreach (var (job, _) in jobs.Zip(orders).Where(pair => clock.IsOver(pair.Second.Window)))
        {
            job["time_windows"].Fault("This window closes before the day starts. Give an earlier --start-at, or remove the job.");
        }

        root.ThrowIfFaulty();
        var types = Types(fleet.Select(type => type with
        {
            Shift = clock.InMinutes(type.Shift),
            Break = type.Break is null ? null : type.Break with { Window = clock.InMinutes(type.Break.Window) },
        }));
        var isPlaced = positions.All(position => position is not null);
        var customers = orders.Select(order => order with
        {
            Windows = [.. order.Windows.Where(window => !clock.IsOver(window)).Select(window => clock.InMinutes(window)!.Value)],
            Position = isPlaced ? order.Position : null,
        });
        var plants =
            bases.Firsts.Select((_, plant) => new Plant(isPlaced ? positions[plant] : null) { Id = bases.PlantId(plant) });
        var distances = types.Exists(type => type.MaxDistance is not null) ? roads.Kilometres() : null;
        return file.Naming(() =>
            new Instance(
                file.Stem, customers, types[0], null, null, roads.Times, travel.CostsOn(roads), distances, plants: plants)
            {
                TimeUnit = Duration.Minutes,
                CostUnit = travel.CostUnit,
                StartAt = hasWindows ? TimeOnly.MinValue : null,
                VehicleTypes = types,
            }.OnTheGlobe(roads.IsFetched));
    }

    private static Point? Position(JsonField location)
    {
        if (location.Numbers() is [>= -180 and <= 180 and var east, >= -90 and <= 90 and var north])
        {
            return new(east, north);
        }

        if (location.Kind == JsonValueKind.Array)
        {
            location.Fault("This must be a longitude and a latitude, in that order.");
        }

        return null;
    }

    private List<Fleet> Types(IEnumerable<Fleet> fleet)
    {
        var types = fleet.Zip(vehicles).GroupBy(each => each.First, each => Quote.Printable(each.Second["id"].Scalar() ?? "?"))
            .ToList();
        string? Name(int index) => types.Count > 1 ? $"type {index + 1}" : null;
        if (types.Count > 1)
        {
            var members = types.Select((like, index) => $"{Name(index)} is vehicle {Prose.List([.. like])}");
            file.Explain($"In the plan, {string.Join("; ", members)}.");
        }

        return [.. types.Select((like, index) => like.Key with { Count = like.Count(), Name = Name(index) })];
    }

    private Load Amounts(JsonField field) => field.Items().Count == 0
        ? Load.Of(new double[Math.Clamp(vehicles[0]["capacity"].Count, 1, Limits.Measures)])
        : field.Load(like: vehicles[0]["capacity"]);

    // Their windows are still in VROOM's seconds. A skill that every vehicle has rules nothing out.
    private List<Customer> Customers()
    {
        var common = vehicles.Select(VroomFleet.SkillsOf).Aggregate((all, own) => [.. all.Intersect(own)]).ToList();
        return [.. jobs.Select(job => new Customer(
            job["id"].Required().Scalar() ?? "", Amounts(job[job["delivery"].IsMissing ? "amount" : "delivery"]), 0,
            job["service"].Amount() / 60 ?? 0, Position(job["location"]))
        {
            Windows = job["time_windows"].Windows(),
            Skills = [.. VroomFleet.SkillsOf(job).Except(common)],
            Pickup = Amounts(job["pickup"]) is var back && back.Any(amount => amount > 0) ? back : null,
            Details = job["description"].Text() is { Length: > 0 } name ? [new(Customer.NameLabel, name)] : [],
        })];
    }
}
