using System.Text;

namespace Ipdsp.Core.Formats;

/// <summary>
/// Accented Latin letters, which macOS stores as a letter and a mark. The runtime's own normalisation needs ICU, which
/// the tool does without so that it behaves the same everywhere.
/// </summary>
internal static class Accents
{
    private static readonly (char Mark, string Plain, string Accented)[] Letters =
    [
        ('\u0300', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
        ('\u0301', "aeiouycnszlrAEIOUYCNSZLR", "áéíóúýćńśźĺŕÁÉÍÓÚÝĆŃŚŹĹŔ"),
        ('\u0302', "aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
        ('\u0303', "anoiuANOIU", "ãñõĩũÃÑÕĨŨ"),
        ('\u0304', "aeiouAEIOU", "āēīōūĀĒĪŌŪ"),
        ('\u0306', "agAG", "ăğĂĞ"),
        ('\u0307', "zeZEI", "żėŻĖİ"),
        ('\u0308', "aeiouyAEIOU", "äëïöüÿÄËÏÖÜ"),
        ('\u030A', "auAU", "åůÅŮ"),
        ('\u030B', "ouOU", "őűŐŰ"),
        ('\u030C', "cdenrstzCDENRSTZ", "čďěňřšťžČĎĚŇŘŠŤŽ"),
        ('\u0326', "stST", "șțȘȚ"),
        ('\u0327', "cstCST", "çşţÇŞŢ"),
        ('\u0328', "aeAE", "ąęĄĘ"),
    ];

    /// <summary>With each letter and its mark as one character.</summary>
    public static string Compose(string text)
    {
        var composed = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            var row = composed.Length > 0 ? Array.FindIndex(Letters, entry => entry.Mark == letter) : -1;
            if (row >= 0 && Letters[row].Plain.IndexOf(composed[^1]) is >= 0 and var at)
            {
                composed[^1] = Letters[row].Accented[at];
            }
            else
            {
                composed.Append(letter);
            }
        }

        return composed.ToString();
    }

    /// <summary>In lower case and without accents, for comparing names.</summary>
    public static string Fold(string text) =>
        (Ascii.IsValid(text) ? text : string.Concat(Compose(text).Select(Plain))).ToLowerInvariant();

    private static char Plain(char letter) =>
        Array.Find(Letters, entry => entry.Accented.Contains(letter)) is { Plain: { } plain } row
            ? plain[row.Accented.IndexOf(letter)]
            : letter;
}
