using System.Globalization;
using System.Text.RegularExpressions;

namespace Ipdsp.Core.Formats;

/// <summary>A number as people type it, in any locale.</summary>
/// <param name="Value">Its value, a lone point or comma being taken as the decimal mark.</param>
/// <param name="Mark">The decimal mark that this reading rests on; null if it rests on none.</param>
/// <param name="IsAmbiguous">Whether the mark could as well part the thousands, as in 1,234.</param>
internal readonly partial record struct TypedNumber(double Value, DecimalMark? Mark, bool IsAmbiguous)
{
    /// <summary>The value if the mark parts the thousands.</summary>
    public double AsThousands => Math.Round(Value * 1000);

    public static TypedNumber? Parse(string typed)
    {
        if (int.TryParse(typed, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
        {
            return new(whole, null, false);
        }

        if (typed.Length > 64)
        {
            return null;
        }

        var text = (System.Text.Ascii.IsValid(typed) ? typed : string.Concat(typed.Select(ToAscii))).Trim() switch
        {
            ['(', .. var inner, ')'] => $"-{inner}",
            [.. var digits, '-'] => $"-{digits}",
            var plain => plain,
        };
        if (Plain().IsMatch(text))
        {
            DecimalMark? mark = text.Contains('.') ? DecimalMark.Point : text.Contains(',') ? DecimalMark.Comma : null;
            return Finite(text.Replace(',', '.'), mark, OneGroup().IsMatch(text));
        }

        return Grouped().Match(text) is { Success: true } match ? Ungroup(text, match.Groups["gap"].Value) : null;
    }

    private static TypedNumber? Ungroup(string text, string gap)
    {
        var rest = text.Replace(gap, "", StringComparison.Ordinal);
        DecimalMark? mark = gap == "," || rest.Contains('.') ? DecimalMark.Point
            : gap == "." || rest.Contains(',') ? DecimalMark.Comma
            : null;
        return Finite(rest.Replace(',', '.'), mark, ambiguous: false);
    }

    private static TypedNumber? Finite(string text, DecimalMark? mark, bool ambiguous) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? new(value + 0.0, mark, ambiguous) // No zero has a sign.
            : null;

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
