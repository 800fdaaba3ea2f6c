using AnyAscii;

namespace Ipdsp.Core;

/// <summary>Accented letters, which <c>string.Normalize</c> leaves as they are under invariant globalization.</summary>
internal static partial class Accents
{
    private static readonly Dictionary<char, string> LettersByMark = new()
    {
        ['\u0300'] = "àèìòùÀÈÌÒÙ",
        ['\u0301'] = "áéíóúýćńśźĺŕÁÉÍÓÚÝĆŃŚŹĹŔ",
        ['\u0302'] = "âêîôûÂÊÎÔÛ",
        ['\u0303'] = "ãñõĩũÃÑÕĨŨ",
        ['\u0304'] = "āēīōūĀĒĪŌŪ",
        ['\u0306'] = "ăğĂĞ",
        ['\u0307'] = "żėŻĖİ",
        ['\u0308'] = "äëïöüÿÄËÏÖÜ",
        ['\u030A'] = "åůÅŮ",
        ['\u030B'] = "őűŐŰ",
        ['\u030C'] = "čďěňřšťžČĎĚŇŘŠŤŽ",
        ['\u0326'] = "șțȘȚ",
        ['\u0327'] = "çşţÇŞŢ",
        ['\u0328'] = "ąęĄĘ",
    };

    /// <summary>With each Latin letter and its mark, which macOS stores apart, as one character.</summary>
    public static string Compose(string text) => LetterAndMark().Replace(text, pair =>
        LettersByMark.GetValueOrDefault(pair.Value[1], "").Select(char.ToString)
            .FirstOrDefault(letter => letter.Transliterate() == pair.Value[..1], pair.Value));

    /// <summary>In lower case and without accents, for comparing names.</summary>
    public static string Fold(string text) =>
        (Ascii.IsValid(text) ? text : LatinLetter().Replace(Compose(text), letter => letter.Value.Transliterate()))
        .ToLowerInvariant();

    [GeneratedRegex(@"[A-Za-z][\u0300-\u0328]")]
    private static partial Regex LetterAndMark();

    // Other scripts stay as they are, since the lists of words have them so.
    [GeneratedRegex(@"[ªº\u00C0-\u024F\u1E00-\u1EFF-[×÷]]")]
    private static partial Regex LatinLetter();
}
