using System.Text.Json;

namespace Ipdsp.Core.Formats;

/// <summary>The <see cref="InstanceOptions"/> as the keys that stand beside "files" in a manifest.</summary>
[Experimental(Unstable.Id)]
public static class InstanceOptionsJson
{
    public static IReadOnlyList<string> Keys { get; } = [.. Setting.All.Select(setting => setting.Key)];

    /// <summary>Faults are recorded in the document, not thrown.</summary>
    public static InstanceOptions Read(JsonField entry)
    {
        var options = new InstanceOptions();
        foreach (var setting in Setting.All)
        {
            foreach (var field in Values(entry[setting.Key], setting))
            {
                // Scalar records a fault of its own for a list or an object.
                var text = setting.Value == "FILE" ? field.Text() : field.Scalar();
                var changed = text is null ? options : setting.Apply(options, text);
                if (changed is null)
                {
                    field.Breaks(setting.Rule);
                }

                options = changed ?? options;
            }
        }

        return options;
    }

    /// <summary>The keys that a manifest needs for these cures.</summary>
    public static string Write(IEnumerable<Cure> cures) => string.Join(", ", cures.GroupBy(cure => cure.Key).Select(ofKey =>
    {
        var values = ofKey.Select(cure => cure.Setting.IsNumber ? cure.Shown : JsonText.Of(cure.Shown)).ToList();
        return $"\"{ofKey.Key}\": {(values is [var only] ? only : $"[{string.Join(", ", values)}]")}";
    }));

    private static IReadOnlyList<JsonField> Values(JsonField field, Setting setting) =>
        setting.Repeats && field.Kind == JsonValueKind.Array ? field.Items() : [field];
}
