namespace Ipdsp.Core.Formats;

/// <summary>The keys that are understood. Any other may be a constraint, so it is refused and never skipped.</summary>
internal static class VrplibKeys
{
    private static readonly string[] Known =
    [
        "NAME", "COMMENT", "BEST_KNOWN", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "SERVICE_TIME", "EDGE_WEIGHT_TYPE",
        "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION",
        "EDGE_WEIGHT_SECTION", "DEMAND_SECTION", "SERVICE_TIME_SECTION", "DEPOT_SECTION", "EOF", "DISTANCE",
        "TIME_WINDOW_SECTION", "RELEASE_TIME_SECTION", "PRIZE_SECTION", "VEHICLES_MAX_DURATION", "VEHICLES_MAX_RELOADS",
        "VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST", "CAPACITY_SECTION", "VEHICLES_MAX_DURATION_SECTION",
        "VEHICLES_MAX_RELOADS_SECTION", "VEHICLES_FIXED_COST_SECTION", "VEHICLES_UNIT_DISTANCE_COST_SECTION",
        "VEHICLES_RELOAD_DEPOT_SECTION",
    ];

    private static readonly char[] Separators = [' ', ':', '='];

    public static string Standardise(string word) => word.ToUpperInvariant().Replace(' ', '_').Replace('-', '_');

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

    private static string Refusal(string key) => key switch
    {
        "MAX_DISTANCE" or "VEHICLES_MAX_DISTANCE" or "VEHICLES_MAX_DISTANCE_SECTION" =>
            NotModelled(key, "a limit on distance apart from time"),
        "BACKHAUL_SECTION" or "PICKUP_AND_DELIVERY_SECTION" => NotModelled(key, "pickups"),
        "VEHICLES_DEPOT_SECTION" => NotModelled(key, "several depots"),
        "VEHICLES_ALLOWED_CLIENTS_SECTION" => NotModelled(key, "which vehicle may go where"),
        "MUTUALLY_EXCLUSIVE_GROUP_SECTION" => NotModelled(key, "groups of which one customer is served"),
        _ when Spelling.Nearest(key, Known) is { } meant =>
            $"{Quote.Of(key)} is not a key that Ipdsp reads. Did you mean {meant}?",
        _ => $"{Quote.Of(key)} is not a key that Ipdsp reads. It may be a constraint; if it is none, remove it.",
    };

    private static string NotModelled(string key, string meaning) =>
        $"{key} sets {meaning}, which Ipdsp does not model. Remove it to solve the problem without.";
}
