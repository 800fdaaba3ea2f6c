namespace Ipdsp.Core.Formats;

/// <summary>A header cut into words, without case, accents or punctuation, and the unit that it states.</summary>
/// <param name="Words">Without the unit.</param>
/// <param name="Unit">From a last bracket, or a last word that is a unit.</param>
/// <param name="Whole">All words outside a bracket, joined.</param>
internal sealed partial record HeaderWords(string[] Words, string? Unit, string Whole)
{
    /// <summary>A longer text is a sentence and no name, and is not worth the time to cut it up.</summary>
    public const int LongestName = 200;

    public static HeaderWords Of(string text)
    {
        var bracket = Bracketed().Match(text.Length > LongestName ? "" : text);
        var unit = bracket.Success ? Plain(bracket.Groups[1].Value).Trim(' ', '.') : null;
        var words = Split(bracket.Success && bracket.Index > 0 ? text[..bracket.Index] : text);
        var whole = string.Concat(words);
        if (unit is not null)
        {
            unit = Split(unit) is ["in" or "en" or "em", var named] ? named : unit;
        }
        else if (words is [.., var before, var last] && Units.IsKnown(last))
        {
            (unit, words) = (last, words[..^(before is "in" or "en" or "em" ? 2 : 1)]);
        }

        return new(words, unit, whole);
    }

    /// <summary>None for a text that is too long to be a name.</summary>
    public static string[] Split(string text) =>
        text.Length > LongestName ? [] : [.. Word().Matches(Plain(Hump().Replace(text, " "))).Select(word => word.Value)];

    /// <summary>Whether two names differ only in case, accents, spaces and punctuation.</summary>
    public static bool AreAlike(string one, string other) => one == other || Joined(one) == Joined(other);

    public static bool IsAmong(string name, IEnumerable<string> names) => names.Any(other => AreAlike(name, other));

    /// <summary>Its words without spaces; or, if it has none, itself.</summary>
    public static string Joined(string text) => string.Concat(Split(text)) is { Length: > 0 } name ? name : text;

    /// <summary>Its words without their numbers, so that "Qty 1" and "Qty 2" are alike.</summary>
    public static string Stem(string text) => string.Concat(Split(text).Where(word => !char.IsDigit(word[0])));

    private static string Plain(string text) => Accents.Fold(text).Replace('³', '3').Replace('°', 'o');

    [GeneratedRegex(@"[(\[]([^)\]]*)[)\]]\W*$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"m3|(?:(?!m3)\p{L})+|\p{N}+")]
    private static partial Regex Word();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex Hump();
}
