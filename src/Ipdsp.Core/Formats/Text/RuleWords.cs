using System.Text.RegularExpressions;

namespace Ipdsp.Core.Formats;

/// <summary>Tells from its name that a key states a rule. To pass over one would give a plan for another problem.</summary>
internal static partial class RuleWords
{
    private static readonly (string Rule, string[] Words)[] Rules =
    [
        ("a time window", ["window", "tw", "timewindow", "open", "opening", "close", "closing", "earliest", "latest", "slot"]),
        ("a due date", ["due", "duedate", "deadline", "by", "before", "after", "until", "late", "lateness", "horizon"]),
        ("a release time", ["release", "ready", "available", "availability"]),
        ("a shift", ["shift", "break", "start", "end", "hour", "overtime", "departure"]),
        ("several trips", ["trip", "reload", "multitrip"]),
        ("a loading or set-up time", ["loading", "unloading", "setup", "changeover"]),
        ("production lines", ["line", "machine", "oven", "batch"]),
        ("a shelf life", ["shelf", "life", "shelflife", "lifespan", "expiry", "expiration", "age", "freshness"]),
        ("a measure of load", ["weight", "volume", "pallet", "capacity", "capacities", "demand", "load", "compartment"]),
        ("pickups", ["pickup", "backhaul", "return"]),
        ("an optional order", ["skip", "prize", "penalty", "optional", "required", "priority"]),
        ("which vehicle may go where", ["skill", "allowed", "forbidden", "fleet", "vehicle", "depot", "precedence"]),
        ("another objective", ["objective", "cost"]),
        ("a limit", ["max", "maximum", "min", "minimum", "limit", "duration", "time", "speed"]),
    ];

    // With one of these a key describes something: "addressLine", "createdBy", "timeZone".
    private static readonly string[] Describing =
        ["address", "name", "note", "comment", "description", "created", "updated", "generated", "modified", "zone", "known"];

    /// <returns>What the key seems to set; null if it looks harmless.</returns>
    public static string? RuleIn(string key)
    {
        var words = Word().Matches(key).Select(word => word.Value.ToLowerInvariant())
            .SelectMany(word => new[] { word, word.TrimEnd('s') }).ToHashSet();
        return words.Overlaps(Describing) ? null : Rules.FirstOrDefault(rule => words.Overlaps(rule.Words)).Rule;
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();
}
