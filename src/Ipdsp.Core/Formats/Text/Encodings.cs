namespace Ipdsp.Core.Formats;

/// <summary>What a <see cref="StreamReader"/> must be told of a text that has no byte-order mark.</summary>
internal static class Encodings
{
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

    /// <summary>Null if the whole stream is Unicode.</summary>
    public static long? FirstLineNotUtf8(Stream stream)
    {
        // U+FFFD would not do, since a sound file may hold it.
        const string Invalid = "\uFFFF";
        using var reader = new StreamReader(
            stream, Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, new DecoderReplacementFallback(Invalid)));
        var (block, feeds, returns) = (new char[1 << 12], 0L, 0L);
        while (reader.Read(block) is > 0 and var count)
        {
            var end = block.AsSpan(0, count).IndexOf(Invalid);
            var valid = block.AsSpan(0, end < 0 ? count : end);
            (feeds, returns) = (feeds + valid.Count('\n'), returns + valid.Count('\r'));
            if (end >= 0)
            {
                return 1 + Math.Max(feeds, returns);
            }
        }

        return null;
    }
}
