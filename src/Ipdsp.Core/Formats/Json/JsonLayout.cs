using System.Text.Encodings.Web;
using System.Text.Json.Nodes;

namespace Ipdsp.Core.Formats;

/// <summary>
/// The white space of our documents: a line for each key of the whole, and one for each customer, stop or row of a matrix.
/// The library, which spells the values, can only indent everything or nothing.
/// </summary>
[Experimental(Unstable.Id)]
public static class JsonLayout
{
    private static readonly JsonSerializerOptions Readable =
        new(JsonSerializerOptions.Default) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Removes those of these members that are null.</summary>
    public static JsonObject Optional(this JsonObject members, params string[] keys)
    {
        Array.ForEach(Array.FindAll(keys, key => members[key] is null), key => members.Remove(key));
        return members;
    }

    /// <summary>A document, which is an object with a "format", ends with a new line.</summary>
    public static string Text(JsonNode node)
    {
        using var text = new StringWriter();
        Write(node, text);
        return text.ToString();
    }

    /// <summary>A number that is not finite is written as null.</summary>
    internal static void Write(JsonNode? node, TextWriter output, string indent = "")
    {
        if (RowIn(node) is { } row)
        {
            WriteRow(row, output);
            return;
        }

        if (node is not (JsonObject { Count: > 0 } or JsonArray { Count: > 0 }))
        {
            var isEndless = node is JsonValue value && value.TryGetValue(out double number) && !double.IsFinite(number);
            output.Write(node is null || isEndless ? "null" : node.ToJsonString(Readable));
            return;
        }

        var members = node as JsonObject;
        var isTall = members is null ? node[0] is JsonObject || RowIn(node[0]) is not null
            : members.ContainsKey("format") && members.Parent?.Parent is null;
        var (inner, padding) = (isTall ? $"{indent}  " : indent, members is null ? "" : " ");
        output.Write(members is null ? '[' : '{');
        for (var at = 0; at < (members?.Count ?? node.AsArray().Count); at++)
        {
            output.Write((at == 0 ? "" : ",") + (isTall ? $"\n{inner}" : at == 0 ? padding : " "));
            output.Write(members is null ? "" : $"\"{JsonEncodedText.Encode(members.GetAt(at).Key, Readable.Encoder)}\": ");
            Write(node[at], output, inner);
        }

        output.Write(isTall ? $"\n{indent}" : padding);
        output.Write(members is null ? "]" : isTall && indent == "" ? "}\n" : "}");
    }

    // A row of a matrix has no node for each entry.
    private static IEnumerable<double>? RowIn(JsonNode? node) =>
        node is JsonValue value && value.TryGetValue(out IEnumerable<double>? row) ? row : null;

    private static void WriteRow(IEnumerable<double> row, TextWriter output)
    {
        Span<char> digits = stackalloc char[32];
        foreach (var (at, entry) in row.Index())
        {
            entry.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
            output.Write(at == 0 ? '[' : ',');
            output.Write(double.IsFinite(entry) ? digits[..length] : "null".AsSpan());
        }

        output.Write(']');
    }
}
