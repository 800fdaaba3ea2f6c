using System.Text;
using System.Text.Json;

namespace Ipdsp.Core.Formats;

/// <summary>
/// Parses JSON as people save it: in any encoding, with comments and trailing commas. It streams, so that a document past
/// a limit is refused where it passes it, and not after it has filled the memory.
/// </summary>
[Experimental(Unstable.Id)]
public sealed class JsonInput
{
    private const int MostDepth = 32;
    private const int LongestToken = 4 << 20;

    // What the tree may weigh, by a rough count: two full matrices and their customers fit.
    private const long MostBytes = 160L << 20;
    private const int BytesPerNode = 300;

    private static readonly JsonReaderOptions Lenient =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = MostDepth + 1 };

    private readonly InputFile file;
    private readonly Func<string?, ListLimit?> limitOf;
    private readonly Stack<Frame> open = new();
    private JsonValue? root;
    private string? key;
    private long weight;

    private JsonInput(InputFile file, Func<string?, ListLimit?> limitOf) => (this.file, this.limitOf) = (file, limitOf);

    public static JsonField Parse(byte[] content, string name) => Parse(InputFile.FromBytes(content, name));

    public static JsonField Parse(InputFile file) => Parse(file, limitOf: null);

    /// <summary>Parses a whole document.</summary>
    /// <param name="file">The document.</param>
    /// <param name="limitOf">The limit on the list under a key, and on the lists in that list.</param>
    /// <exception cref="InputException">The text is not JSON, repeats a key, or is past a limit.</exception>
    internal static JsonField Parse(InputFile file, Func<string?, ListLimit?>? limitOf)
    {
        var input = new JsonInput(file, limitOf ?? (_ => null));
        try
        {
            input.ReadAll();
        }
        catch (JsonException fault)
        {
            var cause =
                fault.Message.Split(" LineNumber:")[0].Replace(" Check the reader options.", "", StringComparison.Ordinal);
            throw file.Head().AsSpan().IsWhiteSpace()
                ? file.Fault("The file is empty.")
                : file.Fault((fault.LineNumber ?? 0) + 1, $"This is not valid JSON, near {input.Path()}. {Brief(cause)}");
        }

        return new JsonField(input.root ?? throw file.Fault("The file is empty."), file);
    }

    // The parser quotes all the text that follows a misspelt true, false or null.
    private static string Brief(string cause) => Quote.Printable(cause.Length > 200 ? $"{cause[..40]}...{cause[^70..]}" : cause);

    private void ReadAll()
    {
        using var text = file.OpenText();
        var encoder = Encoding.UTF8.GetEncoder();
        var (letters, bytes) = (new char[1 << 15], Array.Empty<byte>());
        var (state, filled, isLast) = (new JsonReaderState(Lenient), 0, false);
        while (!isLast)
        {
            var count = text.Read(letters);
            isLast = count == 0;
            if (filled + Encoding.UTF8.GetMaxByteCount(count) is var needed && needed > bytes.Length)
            {
                Array.Resize(ref bytes, 2 * needed);
            }

            filled += encoder.GetBytes(letters.AsSpan(0, count), bytes.AsSpan(filled), isLast);
            var reader = new Utf8JsonReader(bytes.AsSpan(0, filled), isLast, state);
            while (reader.Read())
            {
                Take(ref reader);
            }

            bytes.AsSpan((int)reader.BytesConsumed..filled).CopyTo(bytes);
            (state, filled) = (reader.CurrentState, filled - (int)reader.BytesConsumed);
            if (filled > LongestToken)
            {
                throw Fault("A single value is over the limit of 4 MB.");
            }
        }
    }

    private void Take(ref Utf8JsonReader reader)
    {
        var inList = open.TryPeek(out var frame) && frame.Value.Kind == JsonValueKind.Array;
        switch (reader.TokenType)
        {
            case JsonTokenType.Number or JsonTokenType.Null when inList:
                Count(sizeof(double));
                frame.Value.Add(reader.TokenType == JsonTokenType.Null ? double.NaN : NumberAt(ref reader));
                break;
            case JsonTokenType.PropertyName:
                key = TextAt(ref reader);
                break;
            case JsonTokenType.EndObject or JsonTokenType.EndArray:
                open.Pop().Value.Close();
                key = null;
                break;
            case JsonTokenType.StartObject:
                Enter(new JsonValue(JsonValueKind.Object), null);
                break;
            case JsonTokenType.StartArray:
                Enter(new JsonValue(JsonValueKind.Array), inList ? frame.Limit : limitOf(key));
                break;
            default:
                Attach(reader.TokenType switch
                {
                    JsonTokenType.String => new JsonValue(JsonValueKind.String, text: TextAt(ref reader)),
                    JsonTokenType.Number =>
                        new(JsonValueKind.Number, NumberAt(ref reader), Encoding.UTF8.GetString(reader.ValueSpan)),
                    JsonTokenType.True => new JsonValue(JsonValueKind.True),
                    JsonTokenType.False => new JsonValue(JsonValueKind.False),
                    _ => JsonValue.Null,
                });
                break;
        }
    }

    private static double NumberAt(ref Utf8JsonReader reader) => reader.TryGetInt32(out var whole) ? whole
        : reader.TryGetDouble(out var number) ? number
        : double.PositiveInfinity;

    private string TextAt(ref Utf8JsonReader reader)
    {
        try
        {
            weight += 2L * reader.ValueSpan.Length;
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Fault("The text holds a \\u escape that is half of a character.");
        }
    }

    private void Enter(JsonValue value, ListLimit? limit)
    {
        if (open.Count == MostDepth)
        {
            throw file.Fault($"The JSON is nested more than {MostDepth} levels deep, which is the limit.");
        }

        var step = open.TryPeek(out var frame) ? key is null ? $"[{frame.Value.Count}]" : $".{key}" : "$";
        Attach(value);
        open.Push(new Frame(value, step, limit));
    }

    private void Attach(JsonValue value)
    {
        Count(BytesPerNode + (2 * (value.Kind == JsonValueKind.Number ? value.Text!.Length : 0)));
        if (!open.TryPeek(out var frame))
        {
            root = value;
        }
        else if (key is null)
        {
            frame.Value.Add(value);
        }
        else if (!frame.Value.Members!.TryAdd(key, value))
        {
            throw Fault("This key is given twice. Keep one.");
        }

        key = null;
    }

    private void Count(int bytes)
    {
        if (open.TryPeek(out var frame) && frame.Value.Count >= frame.Limit?.Most)
        {
            throw Fault(frame.Limit.Fault);
        }

        // A list doubles as it grows, so one long list counts for more than many short ones.
        weight += frame.Value?.Count > 2 * Limits.Customers ? 4 * bytes : bytes;
        if (weight > MostBytes)
        {
            throw Fault("The document holds more values than one at the limit of 10,000 customers (3,000 with a matrix).");
        }
    }

    private string Path()
    {
        var path = open.Count == 0 ? "$" : string.Concat(open.Reverse().Select(frame => frame.Step));
        return Brief(key is null ? path : $"{path}.{key}");
    }

    private InputException Fault(string sentence) => file.Fault($"{Path()}: {sentence}");

    /// <summary>The most items that a list may have, and what to say of one with more.</summary>
    internal sealed record ListLimit(int Most, string Fault);

    private readonly record struct Frame(JsonValue Value, string Step, ListLimit? Limit);
}
