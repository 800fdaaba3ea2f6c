namespace Ipdsp.Core.Formats;

/// <summary>
/// Settles the keys of an instance that are not read. To pass over one that states a rule would give a plan for another
/// problem, so each is refused unless it only describes, holds nothing, or is one that the user has said to ignore.
/// </summary>
/// <param name="parties">The orders and vehicles. A key that holds the id or name of another ties the two together.</param>
internal sealed class UnknownKeys(IReadOnlyList<string> ignored, IEnumerable<JsonField> parties)
{
    private readonly Lazy<ILookup<string, string>> owners = new(() => parties
        .SelectMany(party => new[] { party["id"], party["name"] })
        .Where(label => label.Kind is JsonValueKind.String or JsonValueKind.Number)
        .ToLookup(label => label.Scalar()!, label => label.Parent!.Path, StringComparer.OrdinalIgnoreCase));

    /// <summary>The answer about a key that the user may either remove or ignore.</summary>
    public static Answer Without(string key) => Answer.Ignore("Remove it, or plan without it", key);

    public bool IsIgnored(string key) => ignored.Contains(key, StringComparer.OrdinalIgnoreCase);

    /// <summary>Requires objects, and judges each unknown key once, by what it holds in all of them.</summary>
    /// <param name="entries">Objects of one kind, such as the orders.</param>
    /// <param name="known">The keys that are read.</param>
    public void Judge(IReadOnlyList<JsonField> entries, Subject subject, params IReadOnlyCollection<string> known)
    {
        var members = entries.SelectMany(entry => entry.Members());
        foreach (var uses in members.Where(use => IsIgnored(use.Key!) == known.Contains(use.Key)).GroupBy(use => use.Key!))
        {
            var (key, filled) = (uses.Key, uses.Where(use => !IsBlank(use)).ToList());
            var first = filled.FirstOrDefault() ?? uses.First();
            if (known.Contains(key))
            {
                first.Warn($"{Quote.Of(key)} is read all the same: --ignore is for keys that are not known.");
            }
            else if (Spelling.Nearest(key, known) is { } meant && uses.Any(use => use.Parent![meant].IsMissing))
            {
                first.Fault($"There is no such key. Did you mean \"{meant}\"?");
            }
            else if (filled.Count == 0 || OnlyDescribes(key, filled, subject, entries.Count))
            {
                first.Warn($"The key {Quote.Of(key)} is not known, and is ignored.");
            }
            else
            {
                first.Ask($"{Quote.Of(key)} {Objection(key, first, known)}", Without(key));
            }
        }
    }

    private static bool IsBlank(JsonField field) => field.Kind switch
    {
        JsonValueKind.String => string.IsNullOrWhiteSpace(field.Text()),
        JsonValueKind.Array => field.Count == 0,
        JsonValueKind.Object => field.Members().Count == 0,
        _ => field.IsMissing,
    };

    // The lines of an address are no production lines.
    private static bool HoldsRule(JsonField field) => field.Kind == JsonValueKind.Object
        && field.Members().Any(inner => RuleWords.RuleIn(inner.Key!) is { Key: not "lines" } || HoldsRule(inner));

    private static string Objection(string key, JsonField first, IReadOnlyCollection<string> read) => RuleWords.RuleIn(key) switch
    {
        null => $"is not known, and what it holds ({first.Shown}) could change the plan.",
        var rule when read.Contains(rule.Key) => $"seems to set {rule.Name}, which is read only as \"{rule.Key}\".",
        var rule => $"seems to set {rule.Name}, which is not modelled here.",
    };

    private bool OnlyDescribes(string key, List<JsonField> uses, Subject subject, int entries)
    {
        if (uses.Exists(use => use.Kind is JsonValueKind.True or JsonValueKind.False))
        {
            return false;
        }

        // "customer" may hold a name, but as an object it may hold opening hours too.
        var isNested = subject != Subject.Document && uses.Exists(use => use.Kind == JsonValueKind.Object);
        if (Descriptions.IsNamedAsRule(key, subject) || (isNested && uses.Exists(HoldsRule)))
        {
            return false;
        }

        return Descriptions.IsNamedAsOne(key, isNested ? Subject.None : subject)
            || (RuleWords.RuleIn(key) is null
                && uses.TrueForAll(use => use.Kind == JsonValueKind.String
                    && owners.Value[use.Text()!.Trim()].All(owner => owner == use.Parent!.Path))
                && Descriptions.ReadAsSuch(uses.ConvertAll(use => use.Text()!.Trim()), entries));
    }
}
