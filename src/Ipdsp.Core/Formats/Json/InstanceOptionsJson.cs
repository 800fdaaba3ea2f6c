using System.Text.Json;
using System.Text.RegularExpressions;

namespace Ipdsp.Core.Formats;

/// <summary>The <see cref="InstanceOptions"/> as the keys that stand beside "files" in a manifest.</summary>
[Experimental(Unstable.Id)]
public static partial class InstanceOptionsJson
{
    public static IReadOnlyList<string> Keys { get; } = [.. Setting.All.Select(setting => setting.Key)];

    /// <summary>Faults are recorded in the document, not thrown.</summary>
    public static InstanceOptions Read(JsonField entry) =>
        Listed(entry).Aggregate(new InstanceOptions(), (options, each) => each.Option.Setting.Apply(options, each.Option.Shown)!);

    /// <summary>The options whose values are sound, as text. The others are recorded as faults.</summary>
    internal static IEnumerable<(Cure Option, JsonField Field)> Listed(JsonField entry) => Setting.All.SelectMany(
        setting => Sound(entry[setting.Key], setting), (setting, value) => (new Cure(setting.Key, value.Text), value.Field));

    /// <summary>One option's sound values, as text: one, unless it repeats. The others are recorded as faults.</summary>
    public static IEnumerable<(string Text, JsonField Field)> Sound(JsonField values, Setting setting)
    {
        foreach (var field in setting.Repeats && values.Kind == JsonValueKind.Array ? values.Items() : [values])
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

    /// <summary>The keys that a manifest needs for these cures.</summary>
    public static string Write(IEnumerable<Cure> cures) => string.Join(", ", cures.GroupBy(cure => cure.Key).Select(ofKey =>
    {
        var values = ofKey.Select(cure => cure.Setting.IsNumber && (cure.Value is null || JsonNumber().IsMatch(cure.Value))
            ? cure.Shown
            : JsonText.Of(cure.Shown)).ToList();
        return $"\"{ofKey.Key}\": {(values is [var only] ? only : $"[{string.Join(", ", values)}]")}";
    }));

    [GeneratedRegex(@"^(0|[1-9][0-9]*)(\.[0-9]+)?$")]
    private static partial Regex JsonNumber();
}
