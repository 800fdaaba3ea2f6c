using System.Text.Encodings.Web;

namespace Ipdsp.Experiments;

/// <summary>Reads and writes the documents that an experiment keeps in storage, each marked with its format.</summary>
public static class StoredJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,

        // People read these, and no page embeds them, so a quote or an accent need not be written as a number.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        Converters = { new JsonStringEnumConverter<RunStatus>(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
    };

    private static readonly JsonSerializerOptions Indented = new(Options) { WriteIndented = true, NewLine = "\n" };

    /// <summary>For a file that people open.</summary>
    public static byte[] WriteIndented<T>(T document) => [.. JsonSerializer.SerializeToUtf8Bytes(document, Indented), (byte)'\n'];

    public static byte[] Write<T>(T document) => JsonSerializer.SerializeToUtf8Bytes(document, Options);

    /// <exception cref="InvalidDataException">The document is damaged, or of another format.</exception>
    public static T Read<T>(ReadOnlySpan<byte> json, string format)
    {
        try
        {
            var found = JsonSerializer.Deserialize<Marker>(json, Options).Format;
            return found == format
                ? JsonSerializer.Deserialize<T>(json, Options)!
                : throw new InvalidDataException($"The stored document is \"{found}\", but this version reads \"{format}\".");
        }
        catch (JsonException fault)
        {
            throw new InvalidDataException($"The stored \"{format}\" document is damaged: {fault.Message}", fault);
        }
    }

    private readonly record struct Marker(string? Format);
}
