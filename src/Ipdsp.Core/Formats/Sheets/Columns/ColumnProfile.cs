namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Tells the <see cref="Content"/> of a column from its cells.</summary>
internal sealed partial class ColumnProfile
{
    // Up to so many values are a few in a table of any length, and in a long one a value for each so many rows. More would
    // take streets for kinds of order, and fewer would pass over zones.
    private const int Few = 12;
    private const int RowsPerLabel = 5;

    // Labels repeat: at most this share of them differ. A higher share would ask about names of which two happen to be equal.
    private const double MostDistinctShare = 0.75;

    // Longer texts are notes, which would be asked about if they counted as labels, as marks or as times among words.
    private const int MostLabelWords = 3;
    private const int LongestMark = 25;
    private const int LongestClockPhrase = 30;

    // More numbers show no better whether all are round, and cost time.
    private const int MostNumbersJudged = 240;

    // Amounts are typed in quarters at the finest, and large ones in fives. A large number that is not is a postcode or an id.
    private const double FinestAmount = 0.25;
    private const int LeastCode = 1000;
    private const int LargeAmountStep = 5;

    // Dates that are stored as bare numbers lie within a week. Over a wider span they are as likely postcodes.
    private const int MostDaysApart = 7;

    // More would not make a column easier to recognise, only the question longer.
    private const int MostExamples = 3;

    private readonly List<Cell> cells;
    private readonly Lazy<(int Mentions, int Owners)> spread;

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
    public string Examples => Quote.List(Values.Take(MostExamples)) + (Values.Count > MostExamples ? ", among others" : "");

    /// <summary>Whether at least half of the values are so.</summary>
    public bool Most(Func<string, bool> holds) =>
        2 * Values.Take(Cell.Sample).Count(holds) >= Math.Min(Cell.Sample, Values.Count);

    /// <summary>A time of day or a stretch of them, and nothing besides.</summary>
    public static bool IsClockTime(string text) => TypedWindow.IsSeveral(text)
        || TypedWindow.Parse(text)?.Ends.Any(end => end.Clock?.Minutes is not null) == true;

    // Also "van 7:00 tot 8:00", "7-9" and "0700-0900".
    private static bool MentionsClockTime(string text) => IsClockTime(text)
        || (text.Length <= LongestClockPhrase && Clock().IsMatch(text))
        || TypedWindow.Parse(text) is { From.Number: { } from, Until.Number: { } until }
            && from < until && (until <= 24 || (from >= 100 && until <= 2400 && (from + until) % ClockTime.Step == 0));

    // 7.30, or 0.3125 as a spreadsheet stores it.
    private static bool CouldBeTimeOfDay(double number) => number is >= 0 and <= 24
        && (number < 1 ? double.IsInteger(Math.Round(ClockTime.Day / ClockTime.Step * number, 2))
            : Math.Round(100 * (number % 1), 6) is < 60 and var minutes && minutes % ClockTime.Step == 0);

    private static double? NumberIn(Cell cell) => cell.Value ?? (Units.IsKnown(cell.Suffix) ? cell.WithoutSuffix.Value : null);

    private static bool IsLikeDegrees(string text) =>
        (Fine().IsMatch(text) && Math.Abs(NumberIn(new(text)) ?? 0) <= 180) || Sheets.Column.PositionIn(text) is not null;

    private static bool IsWord(string text) => text.Length <= LongestMark && text.All(char.IsLetter);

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
                ? OfNumbers([.. Values.Take(MostNumbersJudged).Select(text => NumberIn(new(text))).OfType<double>()])
            : AreLabels() ? Content.Labels
            : Content.Text;
    }

    private bool AreDays() => Values.Take(Cell.Sample).All(text => text.Length < "yyyyMMdd".Length && text.All(char.IsAsciiDigit))
        ? Values.Count < cells.Count && Values.Select(text => new Cell(text).Value ?? 0).ToList() is var numbers
            && numbers.TrueForAll(TypedDay.IsSerial) && numbers.Max() - numbers.Min() <= MostDaysApart && Values.Count > 1
        : Most(TypedDay.In(Values.Take(Cell.Sample)).ContainsKey);

    /// <param name="numbers">Each once, in the order of the rows.</param>
    private Content OfNumbers(List<double> numbers)
    {
        var steps = numbers.Zip(numbers.Skip(1), (one, next) => next - one).ToList();
        var isRunning = !HasGaps && Values.Count == cells.Count && steps.Count > 0 && steps.TrueForAll(step => step == 1);
        return !numbers.TrueForAll(number => number % FinestAmount == 0) ? Content.Measurements
            : isRunning || (numbers.TrueForAll(number => double.IsInteger(number) && number >= LeastCode)
                && !numbers.TrueForAll(number => number % LargeAmountStep == 0)) ? Content.Codes
            : Content.Amounts;
    }

    private bool AreLabels()
    {
        var areFew = Values.Count <= Math.Max(Few, cells.Count / RowsPerLabel)
            && Most(text => text.Length <= Cell.LongestLabel && text.Count(char.IsWhiteSpace) < MostLabelWords);

        // Where there are too few to repeat, a lone word in a gap, or in lower case, is still no name.
        var areMarks = Values.Count <= Few && Values.All(IsWord) && (HasGaps || Values.Any(text => !text.Any(char.IsUpper)));
        return areMarks || (areFew && spread.Value.Mentions is var mentions && Values.Count < mentions
            && Values.Count - 1 <= MostDistinctShare * (mentions - 1));
    }
}
