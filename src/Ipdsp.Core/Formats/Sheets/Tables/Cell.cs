namespace Ipdsp.Core.Formats.Sheets;

/// <summary>One cell of a table.</summary>
/// <param name="Text">Trimmed, and on one line.</param>
/// <param name="Number">Its value, if a workbook stores it as a number.</param>
internal readonly record struct Cell(string Text, double? Number = null)
{
    /// <summary>As many cells as show what a row or a column is like. More would cost time in every column.</summary>
    public const int Sample = 20;

    /// <summary>Fewer still, where each costs a pattern and one that fits is enough.</summary>
    public const int SmallSample = 5;

    /// <summary>A longer text is a sentence, and no status, heading or kind. A higher limit would take notes for those.</summary>
    public const int LongestLabel = 40;

    /// <summary>A longer text is no window and no position, and is spared the patterns.</summary>
    public const int LongestValue = 100;

    public static Cell Blank { get; } = new("");

    /// <summary>A formula that no spreadsheet program has worked out. Whatever result it holds means nothing.</summary>
    public static Cell Uncalculated { get; } = new("#uncalculated");

    /// <summary>Whether it is empty, or holds the dash that people type for "nothing".</summary>
    public bool IsBlank => Text is "" or "-" or "\u2013" or "\u2014";

    /// <summary>The same, or it holds what programs write for a missing value.</summary>
    public bool IsVoid => IsBlank || Text is "NA" or "N/A" or "n/a" or "null" or "NULL" or "None" or "none" or "nan" or "NaT";

    public bool HasDigit => Text.Any(char.IsDigit);

    /// <summary>The number that it holds, stored or typed. A lone point or comma is taken as the decimal mark.</summary>
    public double? Value => Number ?? TypedNumber.Parse(Text)?.Value;

    public bool IsVoidOrZero => IsVoid || Value == 0;

    /// <summary>The letters at its end, in lower case: the "kg" of "40 kg".</summary>
    public string Suffix => Text[(Text.Length - Text.Reverse().TakeWhile(char.IsLetter).Count())..].ToLowerInvariant();

    public Cell WithoutSuffix => new(Text[..^Suffix.Length].TrimEnd());

    /// <summary>The text as a row of units means it: "[Min.]" is "min".</summary>
    public string? AsUnit => IsBlank ? null : Text.Trim('(', ')', '[', ']', '.').ToLowerInvariant();

    /// <summary>Equal for two spellings of a name: without case, accents, apostrophes and the zeros before a number.</summary>
    public string Label => Text.Length > 1 && Text.All(char.IsAsciiDigit)
        ? Text[..^1].TrimStart('0') + Text[^1]
        : Accents.Fold(Text).Replace('\'', ' ').Replace('’', ' ');

    public static Cell Of(string typed)
    {
        if (!typed.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return new(typed.Trim());
        }

        var text = new StringBuilder(Accents.Compose(typed)).Replace("\u200B", "").Replace("\uFEFF", "").Replace("\r\n", " ");
        return new(Quote.Printable(text.Replace('\u00A0', ' ').ToString()).Trim());
    }
}
