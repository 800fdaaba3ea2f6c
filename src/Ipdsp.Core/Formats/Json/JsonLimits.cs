using System.Text.Json;

namespace Ipdsp.Core.Formats;

/// <summary>
/// Follows a document as it streams in, so that one past a limit is refused where it passes it, before
/// <see cref="JsonDocument"/> has filled the memory with it. It also names the path of a fault, which the parser does not.
/// </summary>
/// <param name="file">The document.</param>
/// <param name="limitOf">The limit on the list under a key, and on the lists in that list.</param>
internal sealed class JsonLimits(InputFile file, Func<string, (int Most, string Refusal)?> limitOf)
{
    private const int MostDepth = 32;
    private const int LongestToken = 4 << 20;

    // What is read from it may weigh this much, by a rough count: three full matrices and their customers fit.
    private const long MostBytes = 232L << 20;
    private const int BytesPerNode = 300;

    private readonly Stack<Frame> open = new();
    private string? key;
    private long weight;

    /// <summary>The text in UTF-8, whichever encoding it was saved in.</summary>
    /// <exception cref="InputException">It is not JSON, repeats a key, or is past a limit.</exception>
    public ReadOnlyMemory<byte> Read()
    {
        using var text = file.OpenText();
        using var utf8 = new MemoryStream((int)file.Length);
        using var writer = new StreamWriter(utf8) { AutoFlush = true };
        var lenient = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var (letters, state, done, count) = (new char[1 << 15], new JsonReaderState(lenient), 0, 0);
        do
        {
            writer.Write(letters, 0, count = text.Read(letters));
            var reader = new Utf8JsonReader(utf8.GetBuffer().AsSpan(done..(int)utf8.Length), isFinalBlock: count == 0, state);
            Follow(ref reader);
            (state, done) = (reader.CurrentState, done + (int)reader.BytesConsumed);
        }
        while (count > 0 && utf8.Length - done <= LongestToken);

        return count == 0 ? utf8.GetBuffer().AsMemory(0, done) : throw Fault("A single value is over the limit of 4 MB.");
    }

    // The parser quotes all the text that follows a misspelt true, false or null.
    private static string Brief(string cause) => Quote.Printable(cause.Length > 200 ? $"{cause[..40]}...{cause[^70..]}" : cause);

    private void Follow(ref Utf8JsonReader reader)
    {
        try
        {
            while (reader.Read())
            {
                Take(ref reader);
            }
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

        // A list that is longer than any row of a matrix is read with an object for each item.
        weight += parent?.Count > 2 * Limits.Customers ? 6L * bytes : bytes;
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
