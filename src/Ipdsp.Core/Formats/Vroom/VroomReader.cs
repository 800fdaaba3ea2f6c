using System.Text.Json;
using Ipdsp.Core.Formats.Sheets;

namespace Ipdsp.Core.Formats.Vroom;

/// <summary>Reads the input of VROOM (Coupey and others). Its seconds become minutes, and its costs stay as they are.</summary>
internal sealed class VroomReader
{
    private const double Day = 86_400;

    private readonly IReadOnlyList<JsonField> jobs;
    private readonly IReadOnlyList<JsonField> vehicles;
    private readonly double origin;

    private VroomReader(JsonField root, InstanceOptions options)
    {
        root.Require("jobs", "vehicles", "matrices", "matrix", "options");
        (jobs, vehicles) = (root["jobs"].Required().Items(), root["vehicles"].Required().Items());
        if (jobs.Count == 0 || vehicles.Count == 0)
        {
            root.Fault("There must be at least one job and one vehicle.");
            root.ThrowIfFaulty();
        }

        // Times may be seconds since midnight, or timestamps.
        var starts = Windows.Select(window => window.Window()?.From).OfType<double>().Where(from => from > 0);
        origin = (Day * Math.Floor(starts.DefaultIfEmpty().Min() / Day)) + (options.StartAt?.ToTimeSpan().TotalSeconds ?? 0);
    }

    private IEnumerable<JsonField> Windows => jobs.SelectMany(job => job["time_windows"].Items())
        .Concat(vehicles.Select(vehicle => vehicle["time_window"])).Where(window => !window.IsMissing);

    public static bool Recognises(JsonField root) =>
        root["customers"].IsMissing && root["format"].IsMissing && !(root["jobs"].IsMissing && root["shipments"].IsMissing);

    public static Instance Read(JsonField root, InputFile file, InstanceOptions options, IReadOnlyDictionary<string,
        InputFile> others)
    {
        var reader = new VroomReader(root, options);
        var (customers, hasWindows) = (reader.Customers(), reader.Windows.Any());
        var rates = reader.Rates();
        var types = reader.Types(rates);
        reader.RequireLikeVehicles();
        var plant = Position(reader.vehicles[0]["start"]);
        root.ThrowIfFaulty();
        var isTimed = hasWindows || options.ShelfLife is not null;
        var (times, costs) = new VroomTravel(root, file, reader.vehicles[0], reader.jobs)
            .Read([plant, .. customers.Select(order => order.Position)], rates, isTimed, options, others);
        var isPlaced = plant is not null && customers.TrueForAll(order => order.Position is not null);
        return file.Naming(() => new Instance(
            file.Stem, customers.Select(order => isPlaced ? order : order with { Position = null }), types[0], null,
            isPlaced ? plant : null, times, costs)
        {
            TimeUnit = Duration.Minutes,
            CostUnit = rates == VroomTravel.Standard ? "s" : null,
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

    private static CostRates RatesOf(JsonField vehicle) =>
        new(vehicle["costs"]["per_km"].Amount() ?? 0, vehicle["costs"]["per_hour"].Amount() ?? VroomTravel.Standard.PerHour);

    private TimeWindow? InMinutes(JsonField field) => field.Window() is var (from, until)
        ? new(Math.Max(0, from - origin) / 60, Math.Max(0, until - origin) / 60)
        : null;

    private double[] Amounts(JsonField field) => field.IsMissing || field.Items().Count == 0
        ? new double[Math.Clamp(vehicles[0]["capacity"].Items().Count, 1, Limits.Measures)]
        : field.Measures(vehicles[0]["capacity"]);

    private List<Customer> Customers() => [.. jobs.Select(job =>
    {
        job.Require("id", "description", "location", "location_index", "service", "delivery", "amount", "time_windows", "skills");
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

        return new Customer(job["id"].Required().Scalar() ?? "", demands[0], 0, job["service"].Amount() / 60 ?? 0,
            Position(job["location"]))
        {
            OtherDemands = demands[1..],
            Window = windows.Count > 0 ? InMinutes(windows[0]) : null,
            Details = job["description"].Text() is { Length: > 0 } name ? [new(Customer.NameLabel, name)] : [],
        };
    })];

    private CostRates Rates()
    {
        var rates = vehicles.Select(RatesOf).FirstOrDefault(each => !each.IsFree) ?? RatesOf(vehicles[0]);
        foreach (var vehicle in vehicles.Where(vehicle => !RatesOf(vehicle).IsMultipleOf(rates)))
        {
            VroomKeys.Refuse(vehicle["costs"], "costs per km and per hour in another proportion than the other vehicles'");
        }

        return rates;
    }

    private List<Fleet> Types(CostRates rates)
    {
        var types = vehicles.GroupBy(vehicle =>
        {
            vehicle.Require(
                "id", "description", "type", "profile", "start", "start_index", "end", "end_index", "capacity", "costs", "skills",
                "time_window", "speed_factor")["costs"].Require("fixed", "per_hour", "per_km");
            var room = Amounts(vehicle["capacity"]);
            return new Fleet(room[0], vehicle["costs"]["fixed"].Amount() ?? 0)
            {
                OtherCapacities = room[1..],
                Shift = InMinutes(vehicle["time_window"]),
                CostFactor = RatesOf(vehicle).Over(rates, speed: null),
            };
        }).ToList();
        return [.. types.Select((like, index) =>
            like.Key with { Count = like.Count(), Name = types.Count > 1 ? $"type {index + 1}" : null })];
    }

    private void RequireLikeVehicles()
    {
        static string Place(JsonField vehicle, string end) =>
            vehicle[$"{end}_index"].Scalar() ?? string.Join(',', vehicle[end].Items().Select(degrees => degrees.Number()));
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
