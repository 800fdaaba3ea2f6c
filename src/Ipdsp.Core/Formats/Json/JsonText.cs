using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Ipdsp.Core.Formats;

/// <summary>Pieces of JSON for writers that put a whole customer or stop on one line, which Utf8JsonWriter cannot.</summary>
[Experimental(Unstable.Id)]
public static class JsonText
{
    public static string Of(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    /// <summary>The shortest digits that read back as the same number.</summary>
    public static string Of(double? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "null";

    public static string Of(bool truth) => truth ? "true" : "false";

    /// <summary>A whole document, with a member on each line.</summary>
    public static string Document(IEnumerable<string> members) => $"{{\n  {string.Join(",\n  ", members)}\n}}\n";

    /// <summary>An object on one line, without the members whose JSON is null.</summary>
    public static string Inline(params (string Key, string? Json)[] members) => $"{{ {string.Join(", ", Present(members))} }}";

    public static IEnumerable<string> Present(params (string Key, string? Json)[] members) =>
        members.Where(member => member.Json is not null).Select(member => $"\"{member.Key}\": {member.Json}");

    public static string? Optional(double? number) => number is null ? null : Of(number);

    public static string? Optional(string? text) => text is null ? null : Of(text);

    internal static string? Optional(TimeWindow? window) =>
        window is var (from, until) ? $"[{Of(from)}, {Of(double.IsFinite(until) ? until : null)}]" : null;

    internal static string? Unless(double standard, double number) => number == standard ? null : Of(number);

    internal static string Measures(Load amounts) =>
        amounts is [var only] ? Of(only) : $"[{string.Join(", ", amounts.Select(amount => Of(amount)))}]";

    /// <summary>A list with an item on each line, whose brackets stand at <paramref name="indent"/>.</summary>
    public static string Lines(IEnumerable<string> items, string indent) =>
        string.Join($",\n{indent}  ", items) is { Length: > 0 } lines ? $"[\n{indent}  {lines}\n{indent}]" : "[]";
}
