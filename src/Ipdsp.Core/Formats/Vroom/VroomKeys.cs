using System.Text.Json;

namespace Ipdsp.Core.Formats.Vroom;

/// <summary>The keys of VROOM's input that state what Ipdsp does not model.</summary>
internal static class VroomKeys
{
    private static readonly Dictionary<string, string> Unmodelled = new()
    {
        ["shipments"] = "pickups with their deliveries",
        ["pickup"] = "a pickup",
        ["priority"] = "a priority",
        ["setup"] = "a set-up time",
        ["setup_per_type"] = "a set-up time",
        ["service_per_type"] = "service times by vehicle",
        ["breaks"] = "breaks",
        ["steps"] = "a fixed route",
        ["max_tasks"] = "a limit on stops",
        ["max_travel_time"] = "a limit on driving apart from the duty",
        ["max_distance"] = "a limit on distance",
        ["per_task_hour"] = "a cost of service time",
    };

    /// <summary>
    /// Refuses each key that is not modelled, unless it holds nothing, and each unknown one that looks like a rule.
    /// </summary>
    public static JsonField Require(this JsonField entry, params string[] known)
    {
        foreach (var member in entry.Members().Where(member => Unmodelled.ContainsKey(member.Key!) && !IsEmpty(member)))
        {
            Refuse(member, Unmodelled[member.Key!]);
        }

        return entry.ExpectRules([.. known, .. Unmodelled.Keys]);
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
