namespace Ipdsp.Reports;

/// <summary>Users' text in LaTeX, and how much room it takes there.</summary>
internal static class LatexText
{
    /// <summary>A longer word may be broken every few letters, since a name need not have a space in it.</summary>
    private const double WidestWord = 7;

    /// <summary>Keeps a number with its unit.</summary>
    private const double WidestUnwrapped = 3.3;

    public static string Escape(string text) => string.Concat(text.Select(Escape));

    /// <summary>For a paragraph, which must not stick out of its column.</summary>
    public static string Breakable(string text) => string.Join(' ', text.Split(' ').Select(word => Width(word) <= WidestWord
        ? Escape(word)
        : string.Concat(Letters(word).Select((letter, index) => Escape(letter) + BreakAfter(letter, index)))));

    /// <summary>Text as part of a label: different for different texts, and of letters that need no escape.</summary>
    public static string Label(string text) => string.Concat(text.EnumerateRunes().Select(letter =>
        letter.IsAscii && (Rune.IsLetterOrDigit(letter) || letter.Value is '-' or '.')
            ? letter.ToString()
            : Invariant($"+{letter.Value:x}+")));

    /// <summary>In em: no less than in Computer Modern, which is wider than most fonts of papers.</summary>
    public static double Width(string text) => text.Sum(letter => letter switch
    {
        'i' or 'j' or 'l' or '.' or ',' or ':' or ';' or '\'' or '!' or '[' or ']' or '|' => 0.31,
        ' ' or 'f' or 'r' or 's' or 't' or 'I' or '-' or '(' or ')' => 0.4,
        (>= '0' and <= '9') or 'a' or 'c' or 'e' or 'g' or 'o' or 'z' or '–' or '*' or '/' or '_' => 0.5,
        'm' or 'w' or '%' or '#' => 0.84,
        >= 'a' and <= 'z' => 0.56,
        'M' or 'W' => 1.03,
        < '\u0250' => 0.79,
        _ => 1.35,
    });

    /// <summary>In a paragraph of this width, whose lines may be only two thirds full.</summary>
    public static int LinesOf(string text, double width) => Width(text) <= width ? 1 : (int)(1.5 * Width(text) / width) + 1;

    /// <summary>The least width of a paragraph that holds the text.</summary>
    public static double LeastWidth(string text) =>
        Width(text) <= WidestUnwrapped ? Width(text) : Math.Min(WidestWord, text.Split(' ').Max(LeastWordWidth));

    // The mark at which a long word is broken stays on its line.
    private static double LeastWordWidth(string word) =>
        Width(word) <= WidestWord ? Width(word) : word.Split('-', '_', '=', '/').Max(Width) + Width("=");

    private static string BreakAfter(string letter, int index) =>
        letter is "-" or "_" or "=" or "/" ? @"\allowbreak{}" : index % 4 == 3 ? @"\penalty5000{}" : "";

    private static IEnumerable<string> Letters(string word)
    {
        for (var letters = StringInfo.GetTextElementEnumerator(word); letters.MoveNext();)
        {
            yield return letters.GetTextElement();
        }
    }

    private static string Escape(char character) => character switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{character}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '–' => "--",

        // At the start of a row these would be read as arguments of the line break before it.
        '[' or ']' or '*' => $"{{{character}}}",
        _ => char.IsControl(character) ? " " : character.ToString(),
    };
}
