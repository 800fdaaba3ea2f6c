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
        var (orders, fleet, plant) = (Customers(), Fleet(), Position(vehicles[0]["start"]));
        RequireLikeVehicles(travel.HasMatrices);
        root.ThrowIfFaulty();
        Point?[] positions = [plant, .. orders.Select(order => order.Position)];
        var hasWindows = orders.Exists(order => order.Window is not null) || fleet.Exists(vehicle => vehicle.Shift is not null);
        var speedMatters = hasWindows || fleet.Exists(vehicle => (options.FixedCost ?? vehicle.FixedCost) > 0)
            || options is not { ShelfLife: null, SkipCost: null, Objective: null or Objective.Cost };
        var (times, costs, factors) = travel.Read(positions, speedMatters, others);
        var clock = new VroomClock(orders, fleet, times, [.. positions.Select(at => at ?? default)], options);
        foreach (var (job, _) in jobs.Zip(orders).Where(pair => clock.IsOver(pair.Second.Window)))
        {
            job["time_windows"].Fault("This window closes before the day starts. Give an earlier --start-at, or remove the job.");
        }

        root.ThrowIfFaulty();
        var types = Types(
            fleet.Zip(factors, (type, factor) => type with { Shift = clock.InMinutes(type.Shift), CostFactor = factor }));
        var isPlaced = positions.All(position => position is not null);
        var customers = orders.Select(order =>
            order with { Window = clock.InMinutes(order.Window), Position = isPlaced ? order.Position : null });
        return file.Naming(() => new Instance(file.Stem, customers, types[0], null, isPlaced ? plant : null, times, costs)
        {
            TimeUnit = Duration.Minutes,
            CostUnit = travel.CostUnit,
            StartAt = hasWindows ? TimeOnly.MinValue : null,
            VehicleTypes = types,
        });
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

    // Their windows are still in VROOM's seconds, and so are the shifts of the fleet.
    private List<Customer> Customers() => [.. jobs.Select(job =>
    {
        var (windows, demands) = (job["time_windows"].Items(), Amounts(job[job["delivery"].IsMissing ? "amount" : "delivery"]));
        if (windows.Count > 1)
        {
            VroomKeys.Refuse(job["time_windows"], "several windows");
        }

        // A skill that every vehicle has rules nothing out.
        static IEnumerable<string?> Skills(JsonField owner) => owner["skills"].Items().Select(skill => skill.Scalar());
        if (!job["skills"].IsMissing && vehicles.Any(vehicle => Skills(job).Except(Skills(vehicle)).Any()))
        {
            VroomKeys.Refuse(job["skills"], "which vehicle may go where");
        }

        return new Customer(job["id"].Required().Scalar() ?? "", demands, 0, job["service"].Amount() / 60 ?? 0,
            Position(job["location"]))
        {
            Window = windows.Count > 0 ? windows[0].Window() : null,
            Details = job["description"].Text() is { Length: > 0 } name ? [new(Customer.NameLabel, name)] : [],
        };
    })];

    private List<Fleet> Fleet() => [.. vehicles.Select(vehicle =>
        new Fleet(Amounts(vehicle["capacity"]), vehicle["costs"]["fixed"].Amount() ?? 0)
        {
            Shift = vehicle["time_window"].Window(),
        })];

    private void RequireLikeVehicles(bool hasMatrices)
    {
        string Place(JsonField vehicle, string end) =>
            (hasMatrices || vehicle[end].IsMissing ? vehicle[$"{end}_index"].Scalar() : null)
            ?? string.Join(',', vehicle[end].Items().Select(degrees => degrees.Number()));
        static (string, double) Pace(JsonField vehicle) =>
            (vehicle["profile"].Text() ?? "car", vehicle["speed_factor"].Amount() ?? 1);

        var plant = Place(vehicles[0], "start");
        foreach (var vehicle in vehicles)
        {
            var (start, end) = (Place(vehicle, "start"), Place(vehicle, "end"));
            var rule = start == "" || end == "" ? "has no start or no end, and open routes are"
                : start != plant || end != plant ? "starts or ends elsewhere than the first one starts, and several plants are"
                : Pace(vehicle) != Pace(vehicles[0])
                ? "has another profile or speed_factor than the first, and speeds by vehicle are"
                : null;
            if (rule is not null)
            {
                vehicle.Fault($"This vehicle {rule} not modelled.");
            }
        }
    }
}
