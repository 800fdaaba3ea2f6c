using System.Text.Json;
using static Ipdsp.Core.Formats.JsonText;

namespace Ipdsp.Core.Formats;

/// <summary>An instance's "vehicles": one type, or a list of named types.</summary>
internal static class VehicleTypesJson
{
    public static readonly string[] Keys =
        ["name", "capacity", "fixedCost", "count", "trips", "loadingTime", "shift", "maxDuration", "costFactor"];

    /// <summary>The capacity whose measures every other capacity, and every demand, must have.</summary>
    public static JsonField FirstCapacity(JsonField vehicles) =>
        (vehicles.Kind == JsonValueKind.Array && vehicles.Items() is [var first, ..] ? first : vehicles)["capacity"];

    public static IReadOnlyList<JsonField> Entries(JsonField vehicles) =>
        vehicles.Kind == JsonValueKind.Array ? vehicles.Items() : [vehicles];

    public static List<Fleet> Read(JsonField vehicles, bool needsCapacity)
    {
        var entries = Entries(needsCapacity ? vehicles.Required() : vehicles);
        if (entries.Count is 0 or > Limits.VehicleTypes)
        {
            vehicles.Fault($"There must be 1 to {Limits.VehicleTypes} vehicle types, but there are {entries.Count}.");
        }

        var (types, like) = (new List<Fleet>(), FirstCapacity(vehicles));
        foreach (var entry in entries.Take(Limits.VehicleTypes))
        {
            if (entry.IsMissing && entry != vehicles)
            {
                entry.Breaks("must be an object");
            }

            var name = (entries.Count > 1 ? entry["name"].Required() : entry["name"]).Scalar();
            if (name is not null && (string.IsNullOrWhiteSpace(name) || types.Exists(type => type.Name == name)))
            {
                entry["name"].Fault($"The name {Quote.Of(name)} is blank, or another type has it too.");
            }

            var capacities = (needsCapacity ? entry["capacity"].Required() : entry["capacity"]).Measures(like);
            types.Add(Read(entry, capacities) with { Name = name });
        }

        return types;
    }

    public static string Write(IReadOnlyList<Fleet> types) =>
        types is [{ Name: null } only] ? Write(only) : Lines(types.Select(Write), "  ");

    private static Fleet Read(JsonField entry, double[] capacities) =>
        new([.. capacities], entry["fixedCost"].Amount() ?? 0, entry["count"].Whole(1))
        {
            Trips = TripCount.AsLimit(entry["trips"].Trips() ?? 1),
            LoadingTime = entry["loadingTime"].Amount() ?? 0,
            Shift = entry["shift"].Window(),
            MaxDuration = entry["maxDuration"].Amount(),
            CostFactor = entry["costFactor"].Amount() ?? 1,
        };

    private static string Write(Fleet type) => Inline(
        ("name", Optional(type.Name)),
        ("capacity", Measures(type.Capacity)),
        ("fixedCost", Of(type.FixedCost)),
        ("count", Optional(type.Count)),
        ("trips", type.Trips is null ? Of("any") : Unless(1, type.Trips.Value)),
        ("loadingTime", Unless(0, type.LoadingTime)),
        ("shift", Optional(type.Shift)),
        ("maxDuration", Optional(type.MaxDuration)),
        ("costFactor", Unless(1, type.CostFactor)));
}
