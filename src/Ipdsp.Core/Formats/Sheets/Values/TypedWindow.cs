namespace Ipdsp.Core.Formats.Sheets;

/// <summary>What a cell of clock times says: one moment, a range such as "7:30-8:00" or "before 9", or any time.</summary>
/// <param name="From">The moment, or the start of the range.</param>
/// <param name="IsRange">Whether it states both ends, either of which may be open.</param>
internal sealed partial record TypedWindow(TypedWindow.End? From, TypedWindow.End? Until, bool IsRange)
{
    public IEnumerable<End> Ends => new[] { From, Until }.OfType<End>();

    /// <summary>The times that a cell names, in minutes or as bare numbers.</summary>
    public static IEnumerable<double?> Moments(Cell cell) =>
        (Parse(cell.Text)?.Ends ?? Ranges(cell.Text).SelectMany(range => range.Ends))
            .Select(end => end.Clock?.Minutes ?? end.Number);

    /// <summary>Whether two times in minutes could be a range such as 11:30-1:00, on a clock of 12 hours.</summary>
    public static bool MayPassNoon(double from, double until, End last) =>
        until >= 60 && until < from && from < ClockTime.Noon + 60 && !last.HasMeridiem;

    public static TypedWindow? Parse(string typed)
    {
        if (typed.Length > Cell.LongestValue)
        {
            return null;
        }

        var text = Accents.Fold(typed).Trim('[', ']', '(', ')', '"', ' ');
        return End.Parse(text) is { } moment ? new(moment, null, false)
            : AnyTime().IsMatch(text) ? new(null, null, true)
            : Before().Match(text) is { Success: true } before && End.Parse(text[before.Length..]) is { } last
                ? new(null, last, true)
            : After().Match(text) is { Success: true } after
                ? End.Parse(text[after.Length..]) is { } first ? new(first, null, true) : Range(text[after.Length..])
            : Range(text);
    }

    /// <summary>Whether the text is a list of ranges, such as the hours around a midday break.</summary>
    public static bool IsSeveral(string text) => Parts(text).Count(part => part is { IsRange: true }) > 1;

    /// <summary>The range that a text is, or each of the list that it is; none if it holds anything else.</summary>
    public static List<TypedWindow> Ranges(string text) => Parse(text) is { IsRange: true } only ? [only]
        : Parts(text) is var parts && parts.TrueForAll(part => part is { IsRange: true }) ? [.. parts.OfType<TypedWindow>()] : [];

    private static List<TypedWindow?> Parts(string text) => text.Length >= 2 * Cell.LongestValue ? []
        : [.. ListMark().Split(text).Where(part => !string.IsNullOrWhiteSpace(part)).Select(part => Parse(part.Trim()))];

    // A dash may also be part of a date, so each is tried.
    private static TypedWindow? Range(string text) => Dash().Matches(text)
        .Select(dash => (From: End.Parse(text[..dash.Index]), Until: End.Parse(text[(dash.Index + dash.Length)..])))
        .Where(ends => ends is (not null, not null))
        .Select(ends => new TypedWindow(WithMeridiemOf(ends.From!, ends.Until!), WithDateOf(ends.Until!, ends.From!), true))
        .FirstOrDefault();

    // In "2-4 PM" the 2 is in the afternoon too, but in "11-1 PM" the 11 is not.
    private static End WithMeridiemOf(End from, End until) => until.Clock is { HasMeridiem: true, Minutes: { } closes }
        && !from.HasMeridiem
        && (from.Clock?.Minutes ?? (60 * from.Number)) is < ClockTime.Noon and var opens && opens + ClockTime.Noon <= closes
        ? new(new(opens + ClockTime.Noon, from.Clock?.Date, true), null, from.Text)
        : from;

    private static End WithDateOf(End until, End from) => until.Clock is { Date: null } time
        ? until with { Clock = time with { Date = from.Clock?.Date } }
        : until;

    [GeneratedRegex(@"^(any( ?time)?|all day|24/7|flexible|todo el dia|dia todo|ganztags|jederzeit|toute la journee)$")]
    private static partial Regex AnyTime();

    [GeneratedRegex(@"^(before|by|until|till|<=?|bis|vor|antes d[ea]s?( las?)?|hasta( las?)?|ate( as)?|avant|jusqu.a)\s*")]
    private static partial Regex Before();

    [GeneratedRegex(@"^(after|from|between|>=?|ab|nach|von|zwischen|desde( las?)?|" +
        @"despues de( las?)?|apos|a partir d[ea]s?|apres|entre|das|de)\s*")]
    private static partial Regex After();

    [GeneratedRegex(@"\s*([-\u2010-\u2015\u2212~/,;]|\.\.+|\s(to|until|and|bis|und|a|as|ate|hasta|y|e|et)\s)\s*")]
    private static partial Regex Dash();

    [GeneratedRegex(@"[,;/|&+]|\s(?:and|or|und|u\.?|y|e|et)\s|(?<=[0-9])\s+(?=[0-9])")]
    private static partial Regex ListMark();

    /// <summary>A clock time, or a bare number, whose unit only the whole column can tell.</summary>
    internal sealed record End(ClockTime? Clock, double? Number, string Text)
    {
        public bool HasMeridiem => Clock is { HasMeridiem: true };

        /// <summary>Whether it has a zero in front, as only a clock of 24 hours has.</summary>
        public bool IsPadded => Text.TrimStart() is ['0', ..];

        public static End? Parse(string text) => ClockTime.Parse(text) is { } clock ? new(clock, null, text)
            : TypedNumber.Parse(text) is { Value: >= 0 and <= Limits.Magnitude } number
            && !(number.IsAmbiguous && text.Contains(','))
                ? new(null, number.Value, text.Trim())
                : null;
    }
}
