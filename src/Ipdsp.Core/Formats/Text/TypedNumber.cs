namespace Ipdsp.Core.Formats;

/// <summary>A number as people type it, in any locale.</summary>
/// <param name="Value">Its value, a lone point or comma being taken as the decimal mark.</param>
/// <param name="Mark">The decimal mark that this reading rests on; null if it rests on none.</param>
/// <param name="IsAmbiguous">Whether the mark could as well part the thousands, as in 1,234.</param>
internal readonly partial record struct TypedNumber(double Value, DecimalMark? Mark, bool IsAmbiguous)
{
    /// <summary>A longer text is no number, and is spared the patterns.</summary>
    public const int Longest = 64;

    /// <summary>The value if the mark parts the thousands.</summary>
    public double AsThousands => Math.Round(Value * 1000);

    public static TypedNumber? Parse(string typed)
    {
        if (int.TryParse(typed, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
        {
            return new(whole, null, false);
        }

        if (typed.Length > Longest)
        {
            return null;
        }

        var text = (System.Text.Ascii.IsValid(typed) ? typed : string.Concat(typed.Select(ToAscii))).Trim() switch
        {
            ['(', .. var inner, ')'] => $"-{inner}",
            [.. var digits, '-'] => $"-{digits}",
            var plain => plain,
        };
        var gap = Plain().IsMatch(text) ? ""
            : Grouped().Match(text).Groups["gap"] is { Success: true } found ? found.Value : null;
        var bare = gap is [_] ? text.Replace(gap, "", StringComparison.Ordinal) : text;
        DecimalMark? mark = gap == "," || bare.Contains('.') ? DecimalMark.Point
            : gap == "." || bare.Contains(',') ? DecimalMark.Comma
            : null;
        return gap is not null && double.Parse(bare.Replace(',', '.'), CultureInfo.InvariantCulture) is var value
            && double.IsFinite(value)
            ? new(value + 0.0, mark, OneGroup().IsMatch(text)) // No zero has a sign.
            : null;
    }

    private static char ToAscii(char letter) => letter switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0), // Full-width forms.
        '\u2212' or '\u2013' => '-',
        '\u2019' => '\'',
        _ => char.IsWhiteSpace(letter) ? ' ' : letter,
    };

    [GeneratedRegex("^[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?$")]
    private static partial Regex Plain();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<gap>[., '])[0-9]{3}(\k<gap>[0-9]{3})*((?!\k<gap>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
