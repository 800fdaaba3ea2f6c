using System.Text;

namespace Ipdsp.Core.Formats;

/// <summary>The one place where bytes become text.</summary>
internal static class TextDecoding
{
    /// <summary>
    /// Takes the encoding from a byte-order mark, else from the user, else UTF-16 if the zero bytes show it, else UTF-8.
    /// Bytes that are not UTF-8 are read as Windows-1252, with a warning, since no file says which code page it is in.
    /// </summary>
    public static TextReader Open(InputFile file)
    {
        var named = file.Encoding is { } name ? file.Naming(() => Named(name)) : null;
        var stream = file.Open();
        Span<byte> head = stackalloc byte[64];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        var (encoding, mark) = head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [0xEF, 0xBB, 0xBF, ..] => (LenientUtf8(file), 3),
            _ => (named ?? UnmarkedUtf16(head) ?? LenientUtf8(file), 0),
        };
        stream.Position = mark;

        // A larger buffer would lie on the large-object heap, and every few files would cost a full collection.
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 13);
    }

    public static Encoding Named(string name)
    {
        try
        {
            var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return ushort.TryParse(number, out var page) && page > 0
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"There is no encoding {Quote.Of(name)}. Name one such as utf-8, windows-1250, macintosh or shift_jis.", fault);
        }
    }

    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        Span<int> zeros = [0, 0];
        for (var i = 0; i < head.Length; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        return zeros[1] > head.Length / 4 ? Encoding.Unicode : zeros[0] > head.Length / 4 ? Encoding.BigEndianUnicode : null;
    }

    private static Encoding LenientUtf8(InputFile file) => Encoding.GetEncoding(
        "utf-8",
        EncoderFallback.ReplacementFallback,
        new Windows1252Fallback(() => file.WarnAt(
            $"line {FirstLineNotUtf8(file)}",
            "The text is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8 or give --encoding.")));

    private static long FirstLineNotUtf8(InputFile file)
    {
        using var reader = new StreamReader(file.Open(), Encoding.UTF8);
        var (line, previous) = (1L, 0);
        for (var next = reader.Read(); next is not (-1 or '\uFFFD'); next = reader.Read())
        {
            line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
            previous = next;
        }

        return line;
    }
}
