namespace Ipdsp.Experiments;

/// <summary>Keeps a spreadsheet from taking a name for a formula, by the leading apostrophe that marks text.</summary>
internal static class SpreadsheetText
{
    public static string Guard(string text) => LooksLikeFormula(text) ? "'" + text : text;

    public static string Unguard(string cell) => cell.StartsWith('\'') && LooksLikeFormula(cell) ? cell[1..] : cell;

    // Looking past apostrophes keeps the guard reversible for a name that starts with one.
    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
