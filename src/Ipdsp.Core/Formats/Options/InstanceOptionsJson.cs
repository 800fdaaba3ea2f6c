namespace Ipdsp.Core.Formats;

/// <summary>The <see cref="InstanceOptions"/> as the keys that stand beside "files" in a manifest.</summary>
[Experimental(Unstable.Id)]
public static partial class InstanceOptionsJson
{
    public static IReadOnlyList<string> Keys { get; } = [.. Setting.All.Select(setting => setting.Key)];

    /// <summary>Faults are recorded in the document, not thrown.</summary>
    public static InstanceOptions Read(JsonField entry) => Setting.Parse(Listed(entry).Select(each => each.Option));

    /// <summary>The options whose values are sound, as text. The others are recorded as faults.</summary>
    internal static IEnumerable<(OptionValue Option, JsonField Field)> Listed(JsonField entry) => Setting.All.SelectMany(
        setting => Sound(entry[setting.Key], setting),
        (setting, value) => (new OptionValue(setting.Key, value.Text), value.Field));

    /// <summary>One option's sound values, as text: one, unless it repeats. The others are recorded as faults.</summary>
    public static IEnumerable<(string Text, JsonField Field)> Sound(JsonField values, Setting setting)
    {
        foreach (var field in setting.Repeats ? values.ItemsOrSelf() : [values])
        {
            // Scalar records a fault of its own for a list or an object.
            var text = setting.Value == "FILE" ? field.Text() : field.Scalar();
            if (text is not null && setting.Apply(new(), text) is null)
            {
                field.Breaks(setting.Rule);
            }
            else if (text is not null)
            {
                yield return (text, field);
            }
        }
    }

    /// <summary>The keys that a manifest needs for these options.</summary>
    public static string Write(IEnumerable<OptionValue> options) => string.Join(", ", options.GroupBy(
        option => option.Key, Value, (key, values) =>
            $"\"{key}\": {(values.Count() == 1 ? values.Single() : $"[{string.Join(", ", values)}]")}"));

    private static string Value(OptionValue option) =>
        Setting.Of(option.Key).IsNumber && (option.IsPlaceholder || JsonNumber().IsMatch(option.Value))
            ? option.Value
            : JsonLayout.Text(option.Value);

    [GeneratedRegex(@"^(0|[1-9][0-9]*)(\.[0-9]+)?$")]
    private static partial Regex JsonNumber();
}
