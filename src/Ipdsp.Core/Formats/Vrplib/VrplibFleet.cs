namespace Ipdsp.Core.Formats;

/// <summary>
/// The vehicles of a VRPLIB file. Each key may also be a section with a line for each vehicle, as PyVRP writes them. Each run of
/// like vehicles becomes a type, so that the vehicles keep their numbers, by which a .sol file knows them.
/// </summary>
internal static class VrplibFleet
{
    private const string Reloads = "VEHICLES_RELOAD_DEPOT_SECTION";
    private const string MostReloads = "VEHICLES_MAX_RELOADS";
    private const string LongestDuty = "VEHICLES_MAX_DURATION";

    private static readonly string[] Keys =
        ["CAPACITY", "VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST", LongestDuty, MostReloads];

    /// <summary>Reads the types; <paramref name="depot"/> is the node number of the plant.</summary>
    public static List<Fleet> Read(VrplibDocument document, double? capacity, TimeWindow? shift, int depot)
    {
        var count = document.Count("VEHICLES");
        var section = Keys.Select(key => $"{key}_SECTION").Append(Reloads).FirstOrDefault(document.Has);
        var listed = section is null ? 1 : count ?? throw document.Fault(section, $"{section} needs VEHICLES, which is missing.");
        var reloads = document.Rows(Reloads, listed);
        if (reloads?.Any(row => row.Values[0] != depot) == true)
        {
            throw document.Fault(Reloads, $"{Reloads} names another node than the depot, and Ipdsp models a single plant.");
        }

        var values = Keys.Select(key => Column(document, key, listed)).ToArray();
        var distance = Distance(document);
        var types = new List<Fleet>();
        for (var vehicle = 0; vehicle < listed; vehicle++)
        {
            var type = new Fleet(values[0](vehicle) ?? capacity ?? throw document.Fault("CAPACITY", "CAPACITY is missing."))
            {
                FixedCost = values[1](vehicle) ?? 0,
                CostFactor = values[2](vehicle) ?? 1,
                MaxDuration = new[] { values[3](vehicle), distance }.Min(),
                Trips =
                    reloads is null ? 1 : TripCount.AsLimit((int)Math.Min(int.MaxValue, 1 + values[4](vehicle) ?? int.MaxValue)),
                Shift = shift,
            };
            if (types is [.., var last] && last with { Count = null } == type)
            {
                types[^1] = last with { Count = last.Count + 1 };
            }
            else
            {
                types.Add(type with { Count = section is null ? count : 1 });
            }
        }

        return types.Count == 1 ? types : [.. types.Select((type, index) => type with { Name = $"type {index + 1}" })];
    }

    private static Func<int, double?> Column(VrplibDocument document, string key, int vehicles)
    {
        var (rows, common) = (document.Rows($"{key}_SECTION", vehicles), document.Amount(key));
        if (key == MostReloads && (rows is not null || common is not null) && !document.Has(Reloads))
        {
            throw document.Fault(common is null ? $"{key}_SECTION" : key, $"{key} needs {Reloads}, which is missing.");
        }

        return vehicle => rows?[vehicle].Values[0] ?? common;
    }

    // A route's driving and service (Christofides, Mingozzi and Toth 1979). That is its duration only where nobody waits.
    private static double? Distance(VrplibDocument document) =>
        document.Has("DISTANCE") && new[] { "TIME_WINDOW_SECTION", Reloads }.FirstOrDefault(document.Has) is { } other
            ? throw document.Fault(
                "DISTANCE", $"DISTANCE together with {other} limits distance apart from time, which Ipdsp does not model.")
            : document.Amount("DISTANCE");
}
