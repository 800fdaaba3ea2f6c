namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The day that a cell names: a date, some weekdays, or a label that is known only by its text.</summary>
/// <param name="Text">As typed, without a time of day.</param>
/// <param name="Number">Of a date, counted from the start of the calendar.</param>
/// <param name="Weekdays">A bit for each, from Monday; 0 if it is not known.</param>
internal sealed partial record TypedDay(string Text, int? Number = null, int Weekdays = 0)
{
    /// <summary>Among <see cref="Weekdays"/>, marks those that are known to be none.</summary>
    public const int Never = 1 << 7;

    // From 2009 to 2064. A wider span would take more postcodes and ids for dates.
    private const int FirstSerial = 40_000;
    private const int LastSerial = 60_000;

    // A longer text is a note, even if it starts with a date, and is spared the patterns.
    private const int Longest = 59;

    private const int Week = Never - 1;
    private const int WorkingWeek = (1 << 5) - 1;

    private static readonly string[] Weeks =
    [
        "monday tuesday wednesday thursday friday saturday sunday",
        "montag dienstag mittwoch donnerstag freitag samstag sonntag",
        "lunes martes miercoles jueves viernes sabado domingo", "segunda terca quarta quinta sexta sabado domingo",
        "lundi mardi mercredi jeudi vendredi samedi dimanche", "lunedi martedi mercoledi giovedi venerdi sabato domenica",
        "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
    ];

    /// <summary>Equal for two spellings of one day.</summary>
    public object Identity => Number is { } number ? number : Weekdays != 0 ? -Weekdays : Accents.Fold(Text);

    /// <summary>Whether it is more than a label.</summary>
    public bool IsKnown => Number is not null || Weekdays != 0;

    /// <summary>Whether a number could be a date, as spreadsheets count days from 1900.</summary>
    public static bool IsSerial(double number) => number is > FirstSerial and < LastSerial;

    /// <summary>Those of the texts that name a day. They are read together, since "1/3/2027" and "di" need the others.</summary>
    public static Dictionary<string, TypedDay> In(IEnumerable<string> typed)
    {
        List<string> texts = [.. typed.Where(text => text.Length is > 1 and <= Longest).Distinct()];
        var dates = texts.Select(text => (Text: text, Date: DateIn(text))).Where(cell => cell.Date is not null).ToList();
        var numbers = TypedDates.Days([.. dates.Select(cell => cell.Date!).Distinct()]);
        var days = dates.ToDictionary(cell => cell.Text, cell => OfDate(cell.Date!, numbers?[cell.Date!]));
        var words = texts.Where(text => !days.ContainsKey(text)).ToDictionary(text => text, HeaderWords.Split);
        var week = Weeks.Select(names => names.Split(' '))
            .MaxBy(names => words.Count(cell => WeekdaysIn(cell.Key, cell.Value, names) != 0))!;
        foreach (var (text, split) in words)
        {
            var weekdays = WeekdaysIn(text, split, week);
            if (weekdays != 0 || SpeltDate().IsMatch(Accents.Fold(text)))
            {
                days[text] = weekdays != 0 ? new(text, null, weekdays)
                    : Year().IsMatch(text) && DateOnly.TryParse(text, CultureInfo.InvariantCulture, out var date)
                        ? OfDate(text, date.DayNumber)
                        : new(text);
            }
        }

        return days;
    }

    /// <summary>The same, and the day that the user has picked, which may be in their language or in another.</summary>
    public static (Dictionary<string, TypedDay> Days, TypedDay? Wanted) In(IEnumerable<string> typed, string? wanted)
    {
        List<string> texts = [.. typed];
        var days = In(wanted?.Any(char.IsDigit) == true ? [.. texts, wanted] : texts);
        return (days, wanted is null ? null : days.GetValueOrDefault(wanted)
            ?? In([.. texts.Take(Cell.Sample), wanted]).GetValueOrDefault(wanted) ?? In([wanted]).GetValueOrDefault(wanted)
                ?? new(wanted));
    }

    /// <summary>Whether an order for this day is due on that one. A date falls on its weekday, and "Mon-Fri" on five.</summary>
    public bool FallsOn(TypedDay other) => (Number, other.Number) is ({ } own, { } wanted) ? own == wanted
        : (Weekdays & other.Weekdays) != 0 || HeaderWords.AreAlike(Text, other.Text)
            || (!IsKnown && Text.Split(',', ';', '/').Any(part => HeaderWords.AreAlike(part, other.Text)));

    /// <summary>Each of several weekdays by itself.</summary>
    public IEnumerable<TypedDay> Singly() => int.PopCount(Weekdays) < 2 && Weekdays != Never ? [this] : Enumerable.Range(0, 7)
        .Where(day => (Weekdays & (1 << day)) != 0).Select(day => new TypedDay($"{(DayOfWeek)((day + 1) % 7)}", null, 1 << day));

    private static TypedDay OfDate(string text, int? number) => new(text, number, number is { } day ? 1 << (day % 7) : 0);

    private static string? DateIn(string text) => ClockTime.Parse(text)?.Date
        ?? TypedWindow.Parse(text)?.Ends.Select(end => end.Clock?.Date).FirstOrDefault(date => date is not null)
        ?? (DateAmongWords().Match(text) is { Success: true } found ? found.Groups["date"].Value
            : YearFirst().Match(text) is { Success: true } parts ? parts.Result("${year}-${month}-${day}")
            : null);

    private static int WeekdaysIn(string text, string[] words, string[] week)
    {
        var plain = string.Join(' ', words);
        var days = words.Where(word => !Connective().IsMatch(word))
            .Select(word => Array.FindIndex(week, name => word.Length > 1 && (name.StartsWith(word, StringComparison.Ordinal)
                || word == $"{name}s" || word == $"{name[..3]}s"))).ToList();
        return EveryDay().IsMatch(plain) ? Week
            : plain is "weekdays" or "workdays" or "werktags" ? WorkingWeek
            : days.Count == 0 || days.Contains(-1) ? 0
            : days is [var first, var last] && Span().IsMatch(text) ? (2 << last) - (1 << first) + (first <= last ? 0 : Week)
            : days.Aggregate(0, (all, day) => all | (1 << day));
    }

    [GeneratedRegex("^(daily|every ?day|taglich|diario|todos l?os dias|tous les jours|quotidien|dagelijks)$")]
    private static partial Regex EveryDay();

    [GeneratedRegex("^(feira|and|und|u|y|e|et|en|to|through|thru|bis|a|au|al|tot|de|du|von|from|am|pm)$")]
    private static partial Regex Connective();

    [GeneratedRegex("^(?<year>[0-9]{4}) ?[年년] ?(?<month>[0-9]{1,2}) ?[月월] ?(?<day>[0-9]{1,2}) ?[日일]" +
        "|^(?<year>20[0-9]{2})(?<month>0[1-9]|1[0-2])(?<day>[0-3][0-9])$")]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"[-–](?!feira)| (to|through|thru|bis|a|à|au|al|tot) ")]
    private static partial Regex Span();

    [GeneratedRegex("20[0-9]{2}")]
    private static partial Regex Year();

    [GeneratedRegex(@"^(\p{L}+[.,:]*\s+){0,2}" +
        @"(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}[./][0-9]{1,2}[./][0-9]{4})([\sT,].*)?$")]
    private static partial Regex DateAmongWords();

    // "Mon 1 March", "1. März 2027", "Mar 1, 2027", "1/3" and "01.03."
    [GeneratedRegex("""
        ^(\p{L}+[.,]*\s+)?([0-3]?[0-9](\.|st|nd|rd|th|er)?[\s-](de\s)?\p{L}{3,10}\.?|\p{L}{3,10}\.?\s[0-3]?[0-9])
        (,?[\s-](de\s)?(20)?[0-9]{2})?$(?<=(jan|ene|fe[bv]|ma[aiyrz]|a[pbv]r|ju[inl]|a[ou]?[gu]|se[pt]|o[cku]t|nov|d[ei][cz]).*)
        |^(\p{L}+[.,]*\s+)?([0-3]?[0-9]/[0-3]?[0-9]|[0-3]?[0-9]\.[01]?[0-9]\.)$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex SpeltDate();
}
