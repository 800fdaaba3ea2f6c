namespace Ipdsp.Core;

/// <summary>Users' text as messages show it.</summary>
[Experimental(Unstable.Id)]
public static class Quote
{
    private const int Longest = 60;

    /// <summary>In quotes, on one line, and cut short if it is long.</summary>
    public static string Of(ReadOnlySpan<char> text) =>
        $"\"{Printable(text.Length > Longest ? $"{text[..Longest]}..." : text.ToString())}\"";

    /// <summary>Each in quotes, as <see cref="Prose.List"/> joins them.</summary>
    internal static string List(IEnumerable<string?> texts, int most = 20) =>
        Prose.List([.. texts.Select(text => Of(text))], most);

    /// <summary>
    /// As one word of a command, which no shell expands: PowerShell and POSIX shells both take it in single quotes.
    /// </summary>
    public static string ForShell(string text) =>
        text.Length > 0 && text.All(letter => char.IsLetterOrDigit(letter) || "-_.,:/=+".Contains(letter))
            ? text
            : $"'{Printable(text).Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''", StringComparison.Ordinal)}'";

    /// <summary>Without the control characters that would break a line or steer a terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;
}
