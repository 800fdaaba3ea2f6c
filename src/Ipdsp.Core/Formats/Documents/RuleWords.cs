namespace Ipdsp.Core.Formats;

/// <summary>Tells from its name which rule a key states, so that its refusal can say so.</summary>
internal static partial class RuleWords
{
    private static readonly Rule[] Known =
    [
        new("a time window", "window",
            ["window", "tw", "timewindow", "open", "opening", "close", "closing", "earliest", "latest", "slot"]),
        new("a due date", "window",
            ["due", "duedate", "deadline", "by", "before", "after", "until", "late", "lateness", "horizon"]),
        .. Lookalikes(KeyTable.Day), .. Lookalikes(KeyTable.Vehicle), .. Lookalikes(KeyTable.Order),
        new("a shift", "shift", ["shift", "start", "end", "hour", "departure"]),
        new("a break", "break", ["break", "lunch"]),
        new("overtime", null, ["overtime"]),
        new("several trips", "trips", ["trip", "reload", "multitrip"]),
        new("a loading time", "loadingTime", ["loading"]),
        new("a service time", "serviceTime", ["unloading"]),
        new("a set-up time", "changeovers", ["setup", "changeover"]),
        new("production lines", "lines", ["line", "machine", "oven", "batch"]),
        new("a shelf life", "shelfLife", ["shelf", "life", "shelflife", "lifespan", "expiry", "expiration", "age", "freshness"]),
        new("a measure of load", "demand", ["weight", "volume", "pallet", "capacity", "capacities", "demand", "load"]),
        new("compartments", null, ["compartment"]),
        new("a pickup", "pickup", ["pickup", "backhaul", "return"]),
        new("an optional order", "skipCost", ["skip", "prize", "penalty", "optional", "required", "priority"]),
        new("which vehicle may go where", "skills", ["skill", "allowed", "forbidden", "fleet", "vehicle"]),
        new("a plant", "plant", ["depot"]),
        new("a sequence of stops", null, ["precedence"]),
        new("another objective", "objective", ["objective", "cost"]),
        new("a limit", null, ["max", "maximum", "min", "minimum", "limit", "duration", "time", "speed"]),
    ];

    // With one of these a key describes something: "addressLine", "createdBy".
    private static readonly string[] Describing =
        ["address", "note", "comment", "description", "created", "updated", "generated", "modified", "known"];

    /// <returns>What the key seems to set; null if its name does not say.</returns>
    public static Rule? RuleIn(string key)
    {
        var words = In(key).SelectMany(word => new[] { word, word.TrimEnd('s') }).ToHashSet();
        return words.Overlaps(Describing) ? null : Known.FirstOrDefault(rule => words.Overlaps(rule.Words));
    }

    public static bool IsRuleWord(string word) => Known.Any(rule => rule.Words.Contains(word));

    /// <summary>The words of a key, in lower case.</summary>
    public static List<string> In(string key) => [.. Word().Matches(key).Select(word => word.Value.ToLowerInvariant())];

    private static IEnumerable<Rule> Lookalikes<TOwner>(IEnumerable<Key<TOwner>> keys) =>
        keys.Select(key => key.Lookalikes is var (meaning, words) ? new Rule(meaning, key.Name, words.Split(' ')) : null)
            .OfType<Rule>();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();

    /// <summary>A kind of rule, with the key that states it here if there is one.</summary>
    internal sealed record Rule(string Name, string? Key, string[] Words);
}
