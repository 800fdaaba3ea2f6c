namespace Ipdsp.Core.Formats;

/// <summary>
/// A place in a JSON document, which may hold nothing. Reading it as the wrong kind records a fault under its path and
/// gives null, so that a reader can go on and report every fault at once. A JSON null counts as missing.
/// </summary>
[Experimental(Unstable.Id)]
public sealed class JsonField
{
    private readonly (JsonFaults Faults, JsonLoader Loader) document;
    private readonly JsonElement value;
    private readonly int index;

    private JsonField((JsonFaults, JsonLoader) document, JsonElement value, JsonField? parent, string? key, int index = 0) =>
        (this.document, this.value, Parent, Key, this.index) = (document, value, parent, key, index);

    /// <summary>The key that leads here; null for the root and for an item of a list.</summary>
    public string? Key { get; }

    internal JsonField? Parent { get; }

    public string Path => Parent is null ? "$" : Key is null ? $"{Parent.Path}[{index}]" : $"{Parent.Path}.{Key}";

    public JsonValueKind Kind => value.ValueKind;

    public bool IsMissing => Kind is JsonValueKind.Undefined or JsonValueKind.Null;

    /// <summary>The faults of the whole document so far, each as "path: sentence".</summary>
    public IReadOnlyList<string> Faults => document.Faults.Listed;

    /// <summary>The value as a message shows it.</summary>
    internal string Shown => Kind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => Quote.Of(value.GetString()),
        JsonValueKind.Number => Figure.Of(NumberIn(value)),
        _ => IsMissing ? "null" : value.GetRawText(),
    };

    /// <summary>How many items it has; 0 if it is no list.</summary>
    internal int Count => Kind == JsonValueKind.Array ? value.GetArrayLength() : 0;

    public JsonField this[string key] =>
        new(document, Kind == JsonValueKind.Object && value.TryGetProperty(key, out var member) ? member : default, this, key);

    /// <summary>Parses JSON as people save it: in any encoding, with comments and trailing commas.</summary>
    /// <exception cref="InputException">The text is not JSON, repeats a key, or is past a limit.</exception>
    public static JsonField Parse(InputFile file) => Parse(file, _ => null);

    internal static JsonField Parse(InputFile file, Func<string, (int Most, string Refusal)?> limitOf)
    {
        var loader = new JsonLoader(file, limitOf);
        return new((new(file), loader), loader.Load(), parent: null, key: null);
    }

    public void Fault(string sentence) => document.Faults.Add(this, sentence);

    /// <summary>Records a fault that an option can settle.</summary>
    internal void Ask(string sentence, Answer answer) => document.Faults.Ask(this, sentence, answer);

    internal void Warn(string sentence) => document.Faults.Warn(this, sentence);

    /// <summary>Records that the value breaks a rule such as "must be a list".</summary>
    public void Breaks(string rule) => Fault($"This {rule}, but is {Shown}.");

    /// <exception cref="InputException">The document has faults; the message lists them.</exception>
    public void ThrowIfFaulty() => document.Faults.ThrowIfAny();

    public JsonField Required()
    {
        // A parent that is missing or of the wrong kind has a fault of its own.
        if (IsMissing && Parent?.Kind is null or JsonValueKind.Object)
        {
            Fault("This is required, but is missing.");
        }

        return this;
    }

    /// <summary>For an item of a list, which cannot be left out.</summary>
    internal JsonField RequiredObject()
    {
        if (Kind != JsonValueKind.Object)
        {
            Breaks("must be an object");
        }

        return this;
    }

    /// <summary>Requires an object with no keys but these.</summary>
    public JsonField AllowKeys(params IReadOnlyCollection<string> known)
    {
        foreach (var member in Members().Where(member => !known.Contains(member.Key)))
        {
            member.Fault($"There is no such key. {Spelling.Suggest(member.Key!, known)}");
        }

        return this;
    }

    public IReadOnlyList<JsonField> Members() => Is(JsonValueKind.Object, "must be an object")
        ? [.. value.EnumerateObject().Select(member => new JsonField(document, member.Value, this, member.Name))]
        : [];

    public IReadOnlyList<JsonField> Items() => Is(JsonValueKind.Array, "must be a list")
        ? [.. value.EnumerateArray().Select((item, at) => new JsonField(document, item, this, null, at))]
        : [];

    /// <summary>The items of a list, or else the one value.</summary>
    internal IReadOnlyList<JsonField> ItemsOrSelf() => Kind == JsonValueKind.Array ? Items() : [this];

    /// <summary>The items of a list, without an object for each; NaN stands for one that is not a number.</summary>
    internal ReadOnlySpan<double> Numbers() => !Is(JsonValueKind.Array, "must be a list of numbers") ? []
        : document.Loader.RowIn(value) ?? [.. value.EnumerateArray().Select(NumberIn)];

    /// <summary>An item that <see cref="Numbers"/> gives as no amount, or any of a list that is no row of a matrix.</summary>
    internal JsonField At(int at) => new(document, at < Count ? value[at] : default, this, null, at);

    public string? Text() => Is(JsonValueKind.String, "must be text in quotes") ? value.GetString() : null;

    /// <summary>Text, or a number or a boolean as text.</summary>
    public string? Scalar() => Kind switch
    {
        JsonValueKind.Number when Key is null => NumberIn(value).ToString(CultureInfo.InvariantCulture),

        // As it was typed, since a long id has more digits than a double; but for the ".0" that a data frame adds.
        JsonValueKind.Number => value.GetRawText().Split('.') is [var whole, "0"] ? whole : value.GetRawText(),
        JsonValueKind.True or JsonValueKind.False => Shown,
        _ => Text(),
    };

    public bool? Boolean() =>
        Kind == JsonValueKind.True ? true : Is(JsonValueKind.False, "must be true or false") ? false : null;

    /// <summary>A finite number, which may stand in quotes.</summary>
    public double? Number() => Number(double.IsFinite, "must be a number");

    /// <summary>A time, cost or demand.</summary>
    internal double? Amount() => Number(Limits.IsAmount, Limits.AmountRule);

    public int? Whole(int least = int.MinValue, int most = int.MaxValue) => (int?)Number(
        number => double.IsInteger(number) && number >= least && number <= most,
        FormattableString.Invariant($"must be a whole number from {least:N0} to {most:N0}"));

    public double? Number(Func<double, bool> allowed, string rule) =>
        Checked<double>(NumberIn(value) is var number && double.IsFinite(number) && allowed(number) ? number : null, rule);

    /// <summary>Passes on what was read here. If that is nothing, a value that is there breaks the rule.</summary>
    internal T? Checked<T>(T? read, string rule)
        where T : struct
    {
        if (read is null && !IsMissing)
        {
            Breaks(rule);
        }

        return read;
    }

    /// <summary>The value that the text here names, in any letter case.</summary>
    public T? Choice<T>(IReadOnlyDictionary<string, T> choices)
        where T : struct
    {
        if (Text() is not { } text)
        {
            return null;
        }

        if (choices.TryGetValue(text.Trim().ToLowerInvariant(), out var choice))
        {
            return choice;
        }

        Fault($"{Quote.Of(text)} is not known. {Spelling.Suggest(text, choices.Keys)}");
        return null;
    }

    /// <summary>Refuses a document that says it is of another format or version, before its keys are found faulty.</summary>
    public void RequireFormat(params string[] formats)
    {
        Required().Members();
        if (this["format"].Text() is { } stated && !formats.Contains(stated.Trim(), StringComparer.OrdinalIgnoreCase))
        {
            this["format"].Breaks($"must be \"{string.Join("\" or \"", formats)}\"");
        }

        ThrowIfFaulty();
    }

    private static double NumberIn(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => value.GetDouble(),
        JsonValueKind.String
            when double.TryParse(value.GetString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var quoted) => quoted,
        _ => double.NaN,
    };

    private bool Is(JsonValueKind kind, string rule)
    {
        if (Kind != kind && !IsMissing)
        {
            Breaks(rule);
        }

        return Kind == kind;
    }
}
