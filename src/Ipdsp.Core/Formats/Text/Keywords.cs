namespace Ipdsp.Core.Formats;

/// <summary>The words and stems, in many languages, by which a text speaks of one thing.</summary>
/// <param name="pattern">White space in it counts only after a backslash.</param>
/// <param name="plain">What is matched of a text; by default its <see cref="HeaderWords"/>, with a space between them.</param>
internal sealed class Keywords([StringSyntax(StringSyntaxAttribute.Regex)] string pattern, Func<string, string>? plain = null)
{
    private readonly Lazy<Regex> regex =
        new(() => new(pattern, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture));

    public bool Match(string text) => regex.Value.IsMatch(plain?.Invoke(text) ?? string.Join(' ', HeaderWords.Split(text)));
}
