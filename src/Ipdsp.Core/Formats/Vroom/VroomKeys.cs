namespace Ipdsp.Core.Formats.Vroom;

/// <summary>The keys of VROOM's input: those that are read, and those that state what Ipdsp does not model.</summary>
internal static class VroomKeys
{
    private static readonly Dictionary<string, string> Unmodelled = new()
    {
        ["shipments"] = "shipments between two customers",
        ["priority"] = "a priority",
        ["setup"] = "a set-up time",
        ["setup_per_type"] = "a set-up time",
        ["service_per_type"] = "service times by vehicle",
        ["steps"] = "a fixed route",
        ["max_tasks"] = "a limit on stops",
        ["max_travel_time"] = "a limit on driving apart from the duty",
        ["max_load"] = "a limit on the load during a break",
        ["per_task_hour"] = "a cost of service time",
    };

    /// <summary>Refuses each key that is not modelled, unless it holds nothing or is ignored, and judges the unknown.</summary>
    public static void Require(JsonField root, InstanceOptions options)
    {
        var (jobs, vehicles) = (root["jobs"].Items(), root["vehicles"].Items());
        var unknown = new UnknownKeys(options.Ignore, jobs.Concat(vehicles));
        Judge([root], Subject.Document, "jobs", "vehicles", "matrices", "matrix", "options");
        Judge(root["matrices"].Members(), Subject.None, "durations", "distances", "costs");
        Judge(
            jobs, Subject.Order,
            "id", "description", "location", "location_index", "service", "delivery", "amount", "pickup", "time_windows",
            "skills");
        Judge(
            vehicles, Subject.Vehicle,
            "id", "description", "type", "profile", "start", "start_index", "end", "end_index", "capacity", "costs", "skills",
            "time_window", "speed_factor", "max_distance",
            unknown.IsIgnored("breaks") ? "id" : "breaks");
        Judge(
            [.. vehicles.SelectMany(vehicle => unknown.IsIgnored("breaks") ? [] : vehicle["breaks"].Items())], Subject.None,
            "id", "description", "service", "time_windows");
        Judge([.. vehicles.Select(vehicle => vehicle["costs"])], Subject.None, "fixed", "per_hour", "per_km");

        void Judge(IReadOnlyList<JsonField> entries, Subject subject, params string[] read)
        {
            var refused = Unmodelled.Keys.Where(key => !unknown.IsIgnored(key)).ToList();
            unknown.Judge(entries, subject, [.. read, .. refused]);
            foreach (var key in refused)
            {
                entries.Select(entry => entry[key]).FirstOrDefault(member => !IsEmpty(member))
                    ?.Ask($"This sets {Unmodelled[key]}, which Ipdsp does not model.", UnknownKeys.Without(key));
            }
        }
    }

    public static void Refuse(JsonField field, string rule) =>
        field.Fault($"This sets {rule}, which Ipdsp does not model. Remove it to plan without.");

    private static bool IsEmpty(JsonField field) => field.Kind switch
    {
        JsonValueKind.Array => field.Items().All(IsEmpty),
        JsonValueKind.Number => field.Number() == 0 && field.Key?.StartsWith("max", StringComparison.Ordinal) != true,
        _ => field.IsMissing,
    };
}
