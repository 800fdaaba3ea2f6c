namespace Ipdsp.Core.Formats;

/// <summary>
/// The vehicles of a VRPLIB file. Each key may also be a section with a line for each vehicle, as PyVRP writes them. Each run of
/// like vehicles becomes a type, so that the vehicles keep their numbers, by which a .sol file knows them.
/// </summary>
internal static class VrplibFleet
{
    public const string MostReloads = "VEHICLES_MAX_RELOADS";
    public const string Reloads = "VEHICLES_RELOAD_DEPOT_SECTION";

    private static readonly Key<Fleet>[] Keys = [.. KeyTable.Vehicle.Where(key => key.Vrplib is not null)];

    /// <summary>Those that have a line for each vehicle.</summary>
    public static IReadOnlyList<string> Sections { get; } =
        ["CAPACITY_SECTION", .. Keys.Select(key => $"{key.Vrplib![0]}_SECTION"), $"{MostReloads}_SECTION", Reloads];

    /// <summary>Reads the types; <paramref name="depot"/> is the node number of the plant.</summary>
    public static List<Fleet> Read(VrplibDocument document, double? capacity, TimeWindow? shift, int depot)
    {
        var (count, section) = (document.Count("VEHICLES"), Sections.FirstOrDefault(document.Has));
        var listed = section is null ? 1 : count ?? throw document.Fault(section, $"{section} needs VEHICLES, which is missing.");
        var reloads = document.Rows(Reloads, listed);
        if (reloads?.Any(row => row.Values[0] != depot) == true)
        {
            throw document.Fault(Reloads, $"{Reloads} names another node than the depot, and Ipdsp models a single plant.");
        }

        var values = Keys.SelectMany(key => key.Vrplib!).Concat(["CAPACITY", MostReloads])
            .ToDictionary(name => name, name => document.Values(name, listed));
        if (reloads is null && values[MostReloads][0] is not null)
        {
            var stated = document.Has(MostReloads) ? MostReloads : $"{MostReloads}_SECTION";
            throw document.Fault(stated, $"{MostReloads} needs {Reloads}, which is missing.");
        }

        // It limits driving and service (Christofides, Mingozzi and Toth 1979). That is a duration only where nobody waits.
        if (document.Has("DISTANCE") && new[] { "TIME_WINDOW_SECTION", Reloads }.FirstOrDefault(document.Has) is { } other)
        {
            throw document.Fault(
                "DISTANCE", $"DISTANCE together with {other} limits distance apart from time, which Ipdsp does not model.");
        }

        var types = new List<Fleet>();
        for (var vehicle = 0; vehicle < listed; vehicle++)
        {
            var room = values["CAPACITY"][vehicle] ?? capacity ?? throw document.Missing("CAPACITY");
            var trips = reloads is null ? 1 : (int)Math.Min(int.MaxValue, 1 + values[MostReloads][vehicle] ?? int.MaxValue);
            var type = Keys.Fill(
                new(room) { Trips = TripCount.AsLimit(trips), Shift = shift },
                key => key.Vrplib!.Min(name => values[name][vehicle]));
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
}
