namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads windows or shifts: from a column for each end, one for both, or either end alone.</summary>
internal sealed class ClockColumns
{
    /// <summary>In minutes. From 9:00 to 5:00 is likelier a slip than a night.</summary>
    public const double LongestOvernight = 16 * 60;

    private const double Day = ClockTime.Day;

    // No time of day is so many days from midnight, and no date is so near the start of the calendar.
    private const double FirstDate = 1000 * Day;

    private readonly Header header;
    private readonly DayClock clock;
    private readonly Column? closing;
    private readonly Column[] columns;
    private readonly Dictionary<string, TypedWindow?> parsed;
    private readonly Dictionary<string, List<TypedWindow>> lists;
    private readonly Dictionary<string, int> days;
    private readonly BareTimes bare;
    private readonly bool countsFromStart;
    private readonly bool hasOtherText;
    private readonly bool passesNoon;

    public ClockColumns(Header header, Column?[] opensClosesBoth, IReadOnlyList<Row> rows, DayClock clock, bool isRealDay)
    {
        (this.header, this.clock) = (header, clock);
        (closing, columns) = (opensClosesBoth[1], [.. opensClosesBoth.OfType<Column>()]);
        parsed = columns.SelectMany(column => rows.Select(row => column[row])).Where(cell => !cell.IsVoid)
            .Select(cell => cell.Text).Distinct().ToDictionary(text => text, TypedWindow.Parse);
        var mayList = Array.Exists(columns, column => column.Heading.Role is Role.Window or Role.Closed);
        lists = parsed.Where(each => mayList && each.Value is null).Select(each => (each.Key, TypedWindow.Ranges(each.Key)))
            .Where(each => each.Item2.Count > 0).ToDictionary();
        hasOtherText = parsed.ContainsValue(null);
        var ends = parsed.Values.Concat(lists.Values.SelectMany(list => list)).SelectMany(typed => typed?.Ends ?? []).ToList();
        var (numbers, isOnClock) = (ends.FindAll(end => end.Number is not null), ends.Exists(end => end.Clock is not null));
        bare = numbers.Count == 0 ? BareTimes.InMinutes
            : BareReading(numbers, isRealDay || isOnClock || (clock.IsShown && columns.All(IsOfPause)));
        List<string> dates = [.. ends.Select(end => end.Clock?.Date).OfType<string>().Distinct()];
        days = TypedDates.Days(dates) ?? [];
        if (days.Count < dates.Count)
        {
            header.Report($"The dates under {columns[0].Heading.Quoted} are not all days of the calendar, in one spelling.");
        }

        passesNoon = ends.Exists(end => Moment(end, isClosing: false) >= ClockTime.Noon + 60);
        var closings = rows.Select(row => Ends(row)).Select(both => Moment(both.Until ?? both.From, isClosing: true)).ToList();
        countsFromStart = bare == BareTimes.InMinutes && !isOnClock && closings.Exists(moment => moment < clock.Start);
        clock.IsShown |= isOnClock || bare != BareTimes.InMinutes;

        // The day is that of the first time, or the one before if its windows would close before production starts.
        var soonest = ends.Select(end => Moment(end, isClosing: false)).Where(IsDated).Min();
        var first = soonest - (soonest % Day);
        clock.Midnight ??= closings.Exists(closes => IsDated(closes) && closes < first + clock.Start) ? first - Day : first;
        var origin = countsFromStart ? "the start" : "midnight";
        Array.ForEach(columns, column => column.ReadAs = numbers.Count == 0 ? "clock times" : $"{bare.Name} since {origin}");
    }

    /// <summary>In minutes from time 0; null for any time.</summary>
    /// <param name="around">Where the columns hold a pause, the hours that it interrupts.</param>
    public TimeWindow? Read(Row row, IReadOnlyList<TimeWindow>? around = null) =>
        Read(Ends(row, reportsFaults: true), row, isOneOfSeveral: false, around);

    /// <summary>
    /// The same, where a cell may list several. One of several that is over before the day starts has a negative end.
    /// </summary>
    public IEnumerable<TimeWindow> ReadAll(Row row, bool hasOthers, IReadOnlyList<TimeWindow>? around = null) =>
        (ListIn(row)?.Select(range => Read((range.From, range.Until), row, isOneOfSeveral: true, around))
            ?? [Read(Ends(row, reportsFaults: true), row, hasOthers, around)]).OfType<TimeWindow>();

    public bool IsFilled(Row row) => Array.Exists(columns, column => !column[row].IsVoid);

    public bool HasStart(Row row) => (ListIn(row)?[0].From ?? Ends(row).From) is not null;

    private static bool IsDated(double? moment) => moment > FirstDate;

    private static bool IsOfPause(Column column) =>
        column.Heading.Role is Role.Closed or Role.BreakStart or Role.BreakEnd or Role.BreakWindow;

    private List<TypedWindow>? ListIn(Row row) => lists.Count == 0 ? null
        : columns.Select(column => lists.GetValueOrDefault(column[row].Text)).FirstOrDefault(list => list is not null);

    private TimeWindow? Read(
        (TypedWindow.End? From, TypedWindow.End? Until) ends, Row row, bool isOneOfSeveral, IReadOnlyList<TimeWindow>? around)
    {
        var (first, last) = ends;
        var (opens, closes) = (Moment(first, isClosing: false), Moment(last, isClosing: true));
        if (opens is null && closes is null)
        {
            return null;
        }

        var (isDated, start) = (IsDated(opens) || IsDated(closes), countsFromStart ? 0 : clock.Start);
        var (from, until) = (OnTheDay(opens) ?? double.NegativeInfinity, OnTheDay(closes) ?? double.PositiveInfinity);
        until += IsDated(opens) && !IsDated(closes) ? Day * Math.Floor(from / Day) : 0;
        if (around is not null && clock.IsShown && !isDated && (first, last) is (not null, not null))
        {
            var placed = new Pause(columns[0].Heading.Text, around).Place(new(from, until), first, last, clock);
            if (placed is null)
            {
                var times = Quote.Of($"{first.Text.Trim()}-{last.Text.Trim()}");
                header.Table.Report(columns, row, $"For {columns[0].OwnerOf(row)}, {times} {Pause.Unclear}.");
                return null;
            }

            (from, until) = placed.Value;
        }

        // From 11:00 to 1:00 is a night only where the clock is plainly one of 24 hours.
        if (until < from && clock.IsShown && (until % Day == 0 || until + Day - from <= LongestOvernight) && until + Day >= from
            && !(TypedWindow.MayPassNoon(from, until, last!) && !(passesNoon && last!.IsPadded)))
        {
            (from, until) = clock.HasStart && start < until && !isDated ? (from - Day, until) : (from, until + Day);
        }

        if (until < from)
        {
            var cause = $"For {columns[0].OwnerOf(row)}, the time {Quote.Of(last!.Text)} comes before {Quote.Of(first!.Text)}.";
            header.Table.Report(columns, row, $"{cause} Write an afternoon as 17:00, and the next morning as 26:00.");
            return null;
        }

        if (until < start && isOneOfSeveral)
        {
            return new(from - start, until - start);
        }

        if (until < start && !isDated)
        {
            if (until + Day - start > LongestOvernight)
            {
                var cause = $"For {columns[0].OwnerOf(row)}, {Quote.Of(last!.Text)} comes before the start of the day.";
                Answer sooner = new("Production starts sooner", Setting.Placeholder("startAt"));
                header.Table.Report(clock, row, $"{cause} If the next day is meant, add 24 to its hours.", sooner);
            }

            (from, until) = (from + Day, until + Day);
        }

        return new(Math.Max(0, from - start), Math.Max(0, until - start));
    }

    private double? OnTheDay(double? moment) => IsDated(moment) ? moment - clock.Midnight : moment;

    private double? Moment(TypedWindow.End? end, bool isClosing) => end switch
    {
        { Number: { } number } => bare.Minutes(number),
        { Clock: var (minutes, date, _) } => (Day * days.GetValueOrDefault(date ?? "")) + (minutes ?? (isClosing ? Day : 0)),
        _ => null,
    };

    private (TypedWindow.End? From, TypedWindow.End? Until) Ends(Row row, bool reportsFaults = false)
    {
        (TypedWindow.End? From, TypedWindow.End? Until) ends = default;
        foreach (var column in columns.Where(column => !column[row].IsVoid))
        {
            var (typed, role) = (parsed.GetValueOrDefault(column[row].Text), column.Heading.Role);
            var holdsRanges = role is Role.Window or Role.Shift or Role.Closed or Role.BreakWindow;
            if (typed is { IsRange: true } || (typed is not null && !holdsRanges))
            {
                ends = typed.IsRange ? (ends.From ?? typed.From, ends.Until ?? typed.Until)
                    : column == closing ? (ends.From, typed.From)
                    : (typed.From, ends.Until);
            }
            else if (reportsFaults)
            {
                var rule =
                    role != Role.Window && TypedWindow.IsSeveral(column[row].Text) ? "must be one stretch of time"
                    : holdsRanges ? "must be two times such as 07:30-08:00"
                    : "must be a time such as 07:30";
                Role[] others = hasOtherText || role is not (Role.Window or Role.Opens or Role.Closes)
                    ? []
                    : [Role.Closes, Role.Opens];
                column.Fault(row, rule, [.. others.Select(other => header.Use(other, column.Index)),
                    .. column.Heading.IsGiven ? [] : new[] { header.Ignore("Plan without the column", column.Index) }]);
            }
        }

        return ends;
    }

    private BareTimes BareReading(List<TypedWindow.End> numbers, bool isRealDay)
    {
        var unit = columns.Select(column => column.Unit == "hh:mm" ? "h:mm" : column.Unit)
            .FirstOrDefault(unit => unit is not null && Units.IsKnown(unit));
        var reading = BareTimes.Of(numbers, unit, isRealDay);
        if (reading is null)
        {
            var largest = numbers.MaxBy(end => end.Number)!;
            var likeliest = largest.Number switch { <= BareTimes.MostHours => "h", <= 2400 => "hhmm", _ => "s" };
            (string Unit, string Meaning)[] units =
                [("h", "Hours"), ("hhmm", "Hours and minutes, as 730 for 07:30"), ("min", "Minutes"), ("s", "Seconds")];
            header.Report(
                $"A time such as {Quote.Of(largest.Text)} in column {columns[0].Heading.Quoted} can be read in several ways.",
                [.. units.OrderBy(each => each.Unit != likeliest).Select(each => columns[0].In(each.Unit, each.Meaning))]);
        }

        return reading ?? BareTimes.InMinutes;
    }
}
