namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Tells the <see cref="Content"/> of a column from its cells.</summary>
internal sealed partial class ColumnProfile
{
    // As many values as show what a column is like.
    private const int Sample = 20;

    // Up to so many values are "a few" in a table of any length.
    private const int Few = 12;

    private readonly List<Cell> cells;
    private readonly Lazy<(int Mentions, int Owners)> spread;

    /// <param name="column">Where it stands.</param>
    /// <param name="rows">The rows that count.</param>
    /// <param name="ownerOf">Equal for the rows of one customer, whose name is no label for standing on each of them.</param>
    public ColumnProfile(int column, IReadOnlyList<Row> rows, Func<Row, string> ownerOf)
    {
        var filled = rows.Where(row => !row[column].IsVoid).ToList();
        (Column, cells) = (column, filled.ConvertAll(row => row[column]));
        Values = [.. cells.Select(cell => cell.Text).Distinct(StringComparer.OrdinalIgnoreCase)];
        (HasGaps, IsSparse) = (filled.Count < rows.Count, 2 * filled.Count <= rows.Count);
        spread = new(() =>
        {
            var mentions = filled.Select(row => (Owner: ownerOf(row), row[column].Text)).ToHashSet();
            return (mentions.Count, mentions.DistinctBy(mention => mention.Owner).Count());
        });
        Content = Classify();
    }

    public int Column { get; }

    public Content Content { get; }

    /// <summary>Each once, in the order of the rows.</summary>
    public IReadOnlyList<string> Values { get; }

    public bool HasGaps { get; }

    public bool IsSparse { get; }

    /// <summary>Whether it tells any two rows apart.</summary>
    public bool Varies => Values.Count > 1 || (HasGaps && Values.Count > 0);

    /// <summary>Whether the rows of one customer differ in it, as they do in a product and its count.</summary>
    public bool VariesByLine => spread.Value.Owners < spread.Value.Mentions;

    /// <summary>Whether each customer has a value of its own.</summary>
    public bool IsKey => !HasGaps && !VariesByLine && Values.Count == spread.Value.Mentions;

    public bool IsNumeric => Content is Content.Amounts or Content.Measurements or Content.Codes;

    public bool SaysYesOrNo => Values.All(text => YesOrNo.In(new(text)) is not null);

    /// <summary>Whether its cells are stretches of time, and no moments.</summary>
    public bool HoldsRanges => Most(text => TypedWindow.Parse(text) is { IsRange: true } || TypedWindow.IsSeveral(text));

    /// <summary>A few of the values, for a message.</summary>
    public string Examples => Quote.List(Values.Take(3)) + (Values.Count > 3 ? ", among others" : "");

    /// <summary>Whether at least half of the values are so.</summary>
    public bool Most(Func<string, bool> holds) => 2 * Values.Take(Sample).Count(holds) >= Math.Min(Sample, Values.Count);

    /// <summary>A time of day or a stretch of them, and nothing besides.</summary>
    public static bool IsClockTime(string text) => TypedWindow.IsSeveral(text)
        || TypedWindow.Parse(text)?.Ends.Any(end => end.Clock?.Minutes is not null) == true;

    // Also "van 7:00 tot 8:00", "7-9" and "0700-0900".
    private static bool MentionsClockTime(string text) => IsClockTime(text) || (text.Length <= 30 && Clock().IsMatch(text))
        || TypedWindow.Parse(text) is { From.Number: { } from, Until.Number: { } until }
            && from < until && (until <= 24 || (from >= 100 && until <= 2400 && (from + until) % 5 == 0));

    // 7.30, or 0.3125 as a spreadsheet stores it.
    private static bool CouldBeTimeOfDay(double number) => number is >= 0 and <= 24
        && (number < 1 ? double.IsInteger(Math.Round(288 * number, 2))
            : Math.Round(100 * (number % 1), 6) is < 60 and var minutes && minutes % 5 == 0);

    private static double? NumberIn(Cell cell) => cell.Value ?? (Units.IsKnown(cell.Suffix) ? cell.WithoutSuffix.Value : null);

    private static bool IsLikeDegrees(string text) =>
        (Fine().IsMatch(text) && Math.Abs(NumberIn(new(text)) ?? 0) <= 180) || Sheets.Column.PositionIn(text) is not null;

    private static bool IsWord(string text) => text.Length <= 25 && text.All(char.IsLetter);

    [GeneratedRegex("(?<![0-9])[0-2]?[0-9](:|h|u)[0-5][0-9]|[0-9][.][0-5][0-9] ?[-–] ?[0-9]")]
    private static partial Regex Clock();

    [GeneratedRegex("^-?[0-9]{1,3}[.,][0-9]{3,}$")]
    private static partial Regex Fine();

    private Content Classify()
    {
        var mayBeTimes = cells.TrueForAll(cell => cell.Value is { } number && CouldBeTimeOfDay(number))
            && cells.Exists(cell => cell.Value % 1 != 0);
        return cells.TrueForAll(cell => cell.Value == 0 || cell == Cell.Uncalculated) ? Content.Nothing
            : SaysYesOrNo && (Varies || Values[0] != "1") ? Content.YesOrNo
            : Most(text => NumberIn(new(text)) is null && MentionsClockTime(text)) ? Content.ClockTimes
            : AreDays() ? Content.Days
            : mayBeTimes ? Content.Amounts
            : Most(IsLikeDegrees) ? Content.Degrees
            : Most(text => NumberIn(new(text)) is not null)
                ? OfNumbers([.. Values.Take(Few * Sample).Select(text => NumberIn(new(text))).OfType<double>()])
            : AreLabels() ? Content.Labels
            : Content.Text;
    }

    private bool AreDays() => Values.Take(Sample).All(text => text.Length < 8 && text.All(char.IsAsciiDigit))
        ? Values.Count < cells.Count && Values.Select(text => new Cell(text).Value ?? 0).ToList() is var numbers
            && numbers.TrueForAll(TypedDay.IsSerial) && numbers.Max() - numbers.Min() <= 7 && Values.Count > 1
        : Most(TypedDay.In(Values.Take(Sample)).ContainsKey);

    /// <param name="numbers">Each once, in the order of the rows.</param>
    private Content OfNumbers(List<double> numbers)
    {
        var steps = numbers.Zip(numbers.Skip(1), (one, next) => next - one).ToList();
        var isRunning = !HasGaps && Values.Count == cells.Count && steps.Count > 0 && steps.TrueForAll(step => step == 1);
        return !numbers.TrueForAll(number => number % 0.25 == 0) ? Content.Measurements
            : isRunning || (numbers.TrueForAll(number => double.IsInteger(number) && number >= 1000)
                && !numbers.TrueForAll(number => number % 5 == 0)) ? Content.Codes
            : Content.Amounts;
    }

    private bool AreLabels()
    {
        var areFew = Values.Count <= Math.Max(Few, cells.Count / 5)
            && Most(text => text.Length <= 40 && text.Count(char.IsWhiteSpace) < 3);

        // Where there are too few to repeat, a lone word in a gap, or in lower case, is still no name.
        var areMarks = Values.Count <= Few && Values.All(IsWord) && (HasGaps || Values.Any(text => !text.Any(char.IsUpper)));
        return areMarks || (areFew && spread.Value.Mentions is var mentions && Values.Count < mentions
            && 4 * Values.Count <= (3 * mentions) + 1);
    }
}
