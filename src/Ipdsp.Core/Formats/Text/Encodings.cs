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

    /// <summary>The first line that is not UTF-8, and the first with a UTF-8 letter beyond ASCII; null for none.</summary>
    public static (long? Invalid, long? Accented) FirstLines(Stream stream)
    {
        // U+FFFD would not do, since a sound file may hold it.
        const char Invalid = '\uFFFF';
        var fallback = new DecoderReplacementFallback($"{Invalid}");
        using var reader = new StreamReader(stream, Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, fallback));
        var (block, feeds, returns) = (new char[1 << 12], 0L, 0L);
        (long? Invalid, long? Accented) first = default;
        while (first is not (not null, not null) && reader.Read(block) is > 0 and var count)
        {
            long? LineAt(int index) => index < 0 ? null
                : 1 + Math.Max(feeds + block.AsSpan(0, index).Count('\n'), returns + block.AsSpan(0, index).Count('\r'));
            var text = block.AsSpan(0, count);
            first.Invalid ??= LineAt(text.IndexOf(Invalid));
            first.Accented ??= LineAt(text.IndexOfAnyInRange('\u0080', '\uFFFD'));
            (feeds, returns) = (feeds + text.Count('\n'), returns + text.Count('\r'));
        }

        return first;
    }
}
