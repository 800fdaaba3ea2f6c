using System.Runtime.InteropServices;

namespace Ipdsp.Core.Formats;

/// <summary>
/// Follows a text on its way to <see cref="JsonDocument"/>, to refuse it where it passes a limit and to name the path of a fault.
/// It takes the sound rows of a matrix out, since nine million entries would cost the document twice the time and memory.
/// </summary>
/// <param name="limitOf">The limit on the list under a key. The lists in such a list are rows, and have the same.</param>
[SuppressMessage("Design", "CA1001", Justification = "A stream in memory has nothing to dispose of.")]
internal sealed class JsonLoader(InputFile file, Func<string, (int Most, string Refusal)?> limitOf)
{
    private const int MostDepth = 32;
    private const int LongestToken = 4 << 20;

    // What is read from it may weigh this much, by a rough count: three full matrices and their customers fit.
    private const long MostBytes = 232L << 20;
    private const int BytesPerNode = 300;

    // A list that is longer than any row of a matrix is read with an object for each item, and weighs so much more.
    private const long LongListFactor = 6;

    private readonly Stack<Frame> open = new();
    private readonly MemoryStream kept = new((int)file.Length);
    private readonly Dictionary<long, double[]> rowsByOffset = [];
    private readonly List<double> row = [];
    private long? rowStart;
    private string? key;
    private long weight;

    /// <exception cref="InputException">It is not JSON, repeats a key, or is past a limit.</exception>
    public JsonElement Load()
    {
        using var text = file.OpenText();
        using var pending = new MemoryStream();
        using var utf8 = new StreamWriter(pending) { AutoFlush = true };
        var lenient = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var (letters, state, count) = (new char[1 << 15], new JsonReaderState(lenient), 0);
        do
        {
            utf8.Write(letters, 0, count = text.Read(letters));
            var bytes = pending.GetBuffer().AsSpan(0, (int)pending.Length);
            var reader = new Utf8JsonReader(bytes, isFinalBlock: count == 0, state);
            Follow(ref reader, bytes);
            state = reader.CurrentState;
            bytes[(int)reader.BytesConsumed..].CopyTo(bytes);
            pending.SetLength(bytes.Length - reader.BytesConsumed);
        }
        while (count > 0 && pending.Length <= LongestToken);

        var options = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        return count > 0 ? throw Fault("A single value is over the limit of 4 MB.")
            : JsonDocument.Parse(kept.GetBuffer().AsMemory(0, (int)kept.Length), options).RootElement;
    }

    /// <summary>The entries that were taken out of this list, with NaN for null; null if none were.</summary>
    public double[]? RowIn(JsonElement list) => kept.GetBuffer().Overlaps(JsonMarshal.GetRawUtf8Value(list), out var offset)
        ? rowsByOffset.GetValueOrDefault(offset)
        : null;

    // The parser quotes all the text that follows a misspelt true, false or null.
    private static string Brief(string cause) => Quote.Printable(cause.Length > 200 ? $"{cause[..40]}...{cause[^70..]}" : cause);

    private void Follow(ref Utf8JsonReader reader, ReadOnlySpan<byte> bytes)
    {
        try
        {
            var copied = 0;
            while (reader.Read())
            {
                if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray)
                {
                    kept.Write(bytes[copied..(copied = (int)reader.TokenStartIndex)]);
                }

                TakeOutRow(ref reader);
                Take(ref reader);
            }

            kept.Write(bytes[copied..(int)reader.BytesConsumed]);
        }
        catch (JsonException fault)
        {
            var cause = fault.Message.Split([" LineNumber:", " Check the reader options."], StringSplitOptions.None)[0];
            throw file.Head().AsSpan().IsWhiteSpace()
                ? file.Fault("The file is empty.")
                : file.Fault((fault.LineNumber ?? 0) + 1, $"This is not valid JSON, near {Path()}. {Brief(cause)}");
        }
        catch (InvalidOperationException)
        {
            throw Fault("The text holds a \\u escape that is half of a character.");
        }
    }

    private void TakeOutRow(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.Null when rowStart is not null:
                row.Add(double.NaN);
                return;
            case JsonTokenType.Number when rowStart is not null
                && (reader.TryGetInt32(out var whole) ? whole : reader.GetDouble()) is var entry && Limits.IsAmount(entry):
                row.Add(entry);
                return;
            case JsonTokenType.EndArray when rowStart is { } start:
                rowsByOffset[start] = [.. row];
                kept.SetLength(start + 1);
                break;
        }

        var startsRow = reader.TokenType == JsonTokenType.StartArray && open.TryPeek(out var list) && list.Limit is not null;
        rowStart = startsRow ? kept.Length : null;
        row.Clear();
    }

    private void Take(ref Utf8JsonReader reader)
    {
        var parent = open.Count > 0 ? open.Peek() : null;
        switch (reader.TokenType)
        {
            case JsonTokenType.PropertyName:
                key = reader.GetString()!;
                weight += 2L * key.Length;
                if (!parent!.Keys.Add(key))
                {
                    throw Fault("This key is given twice. Keep one.");
                }

                return;
            case JsonTokenType.EndObject or JsonTokenType.EndArray:
                open.Pop();
                break;
            case JsonTokenType.StartObject or JsonTokenType.StartArray:
                var step = parent is null ? "$" : key is null ? $"[{parent.Count}]" : $".{key}";
                Count(parent, BytesPerNode);
                open.Push(open.Count < MostDepth
                    ? new(step, reader.TokenType == JsonTokenType.StartObject ? null : key is null ? parent?.Limit : limitOf(key))
                    : throw file.Fault($"The JSON is nested more than {MostDepth} levels deep, which is the limit."));
                break;
            case JsonTokenType.Number or JsonTokenType.Null when key is null:
                Count(parent, sizeof(double));
                break;
            default:
                var length = reader.ValueIsEscaped ? reader.GetString()!.Length : reader.ValueSpan.Length;
                Count(parent, BytesPerNode + (2 * length));
                break;
        }

        key = null;
    }

    private void Count(Frame? parent, int bytes)
    {
        if (parent is not null && ++parent.Count > parent.Limit?.Most)
        {
            throw Fault(parent.Limit.Value.Refusal);
        }

        weight += parent?.Count > 2 * Limits.Customers ? LongListFactor * bytes : bytes;
        if (weight > MostBytes)
        {
            throw Fault("The document holds more values than one at the limit of 10,000 customers (3,000 with a matrix).");
        }
    }

    private string Path() =>
        Brief(string.Concat(open.Reverse().Select(frame => frame.Step).DefaultIfEmpty("$")) + (key is null ? "" : $".{key}"));

    private InputException Fault(string sentence) => file.Fault($"{Path()}: {sentence}");

    /// <summary>An object or a list that has not yet ended.</summary>
    private sealed record Frame(string Step, (int Most, string Refusal)? Limit)
    {
        public HashSet<string> Keys { get; } = [];

        public int Count { get; set; }
    }
}
