namespace Ipdsp.Core.Formats;

/// <summary>The keys that are understood. Any other may be a constraint, so it is refused and never skipped.</summary>
internal static class VrplibKeys
{
    private static readonly string[] Known =
    [
        "NAME", "COMMENT", "BEST_KNOWN", "TYPE", "DIMENSION", "VEHICLES", "SERVICE_TIME", "EDGE_WEIGHT_TYPE",
        "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION",
        "EDGE_WEIGHT_SECTION", "DEMAND_SECTION", "SERVICE_TIME_SECTION", "DEPOT_SECTION", "EOF", "TIME_WINDOW_SECTION",
        "LINEHAUL_SECTION", "BACKHAUL_SECTION", VrplibNodes.Combined,
        .. KeyTable.Order.SelectMany(key => key.Vrplib ?? []).Select(name => $"{name}_SECTION"),
        .. KeyTable.Vehicle.SelectMany(key => key.Vrplib ?? []), "CAPACITY", VrplibFleet.MostReloads, .. VrplibFleet.Sections,
    ];

    private static readonly string[] Types =
    [
        "CVRP", "ACVRP", "VRP", "DCVRP", "DVRP", "VRPTW", "CVRPTW", "HFVRP", "HVRP", "HFVRPTW", "MTVRP", "MTVRPTW", "MTVRPTWR",
        "PCVRP", "PCVRPTW", "MDVRP", "MDVRPTW", "SDVRPTW", "VRPSPD", "VRPSPDTW", "VRPMPD", "VRPMPDTW", "MVRPB",
    ];

    private static readonly char[] Separators = [' ', ':', '='];

    public static string Standardise(string word) => word.ToUpperInvariant().Replace(' ', '_').Replace('-', '_');

    /// <summary>Why a file of some TYPE is not read; null if it is.</summary>
    public static string? TypeRefusal(string type) => type switch
    {
        _ when Types.Contains(type) => null,
        "PDP" or "PDPTW" => $"TYPE {type} has shipments between two customers, which Ipdsp does not model.",
        "VRPB" or "VRPBTW" => $"TYPE {type} puts all deliveries of a route before its pickups, which Ipdsp does not model.",
        _ => $"TYPE {Quote.Of(type)} is a problem that Ipdsp does not model. It reads {Prose.List(Types, Types.Length)}.",
    };

    /// <summary>Parts a line into its key and value, with a colon, an equals sign or only space between them.</summary>
    public static (string Key, string Value) Split(string line, Func<string, InputException> fault)
    {
        var standard = Standardise(line);
        var key = Known
            .Where(known => standard.StartsWith(known, StringComparison.Ordinal))
            .Where(known => line.Length == known.Length || Separators.Contains(line[known.Length]))
            .MaxBy(known => known.Length);
        return key is null
            ? throw fault(Refusal(Standardise(line.Split(Separators)[0])))
            : (key, line[key.Length..].TrimStart(Separators).Trim('"'));
    }

    private static string Refusal(string key) =>
        key == "MUTUALLY_EXCLUSIVE_GROUP_SECTION"
            ? $"{key} sets groups of which one customer is served, which Ipdsp does not model. Remove it to solve without."
            : $"{Quote.Of(key)} is not a key that Ipdsp reads. " + (Spelling.Nearest(key, Known) is { } meant
                ? $"Did you mean {meant}?"
                : "It may be a constraint; if it is none, remove it.");
}
