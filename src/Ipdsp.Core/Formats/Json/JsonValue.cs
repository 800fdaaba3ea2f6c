using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Ipdsp.Core.Formats;

/// <summary>A node of a parsed document. Lists hold their numbers unboxed, since a matrix has nine million.</summary>
internal sealed class JsonValue(JsonValueKind kind, double number = double.NaN, string? text = null)
{
    // One entry for each item; NaN where the item is null, or is among the others.
    private readonly List<double>? numbers = kind == JsonValueKind.Array ? [] : null;
    private Dictionary<int, JsonValue>? others;

    public static JsonValue Absent { get; } = new(JsonValueKind.Undefined);

    public static JsonValue Null { get; } = new(JsonValueKind.Null);

    public JsonValueKind Kind => kind;

    public double Number => number;

    /// <summary>A string, or a member's number as it was typed: a long id has more digits than a double.</summary>
    public string? Text => text;

    public Dictionary<string, JsonValue>? Members { get; } = kind == JsonValueKind.Object ? [] : null;

    public int Count => numbers?.Count ?? 0;

    public void Add(double item) => numbers!.Add(item);

    public void Add(JsonValue item)
    {
        (others ??= []).Add(Count, item);
        Add(item.AsNumber());
    }

    public void Close() => numbers?.TrimExcess();

    public JsonValue Item(int index) => others?.GetValueOrDefault(index)
        ?? (double.IsNaN(numbers![index]) ? Null : new JsonValue(JsonValueKind.Number, numbers[index]));

    public ReadOnlySpan<double> Numbers() => CollectionsMarshal.AsSpan(numbers);

    /// <summary>The number, also if it stands in quotes; otherwise NaN.</summary>
    public double AsNumber() =>
        kind == JsonValueKind.String && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var quoted)
            ? quoted
            : number;

    public override string ToString() => kind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => Quote.Of(text),
        JsonValueKind.Number => Figure.Of(number),
        JsonValueKind.True => "true",
        JsonValueKind.False => "false",
        _ => "null",
    };
}
