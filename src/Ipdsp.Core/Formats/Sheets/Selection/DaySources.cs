namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Finds where a sheet names its days: in a column, in ticks under weekdays, in headings between the rows, or in the dates of
/// its windows.
/// </summary>
internal sealed class DaySources
{
    private static readonly Keywords DayHeader =
        new(@"^(dates?|days?|weekday|fecha|dias?|data|datum|tag|wochentag|jours?|giorno|dag)(\ of\ week|\ de\ semana)?$");

    private static readonly Keywords DeliveryDayHeader = new("""
        ^(?=.*(\b(delivery|ship(ping)?|dispatch|entrega|livraison|consegna)\b|\b(liefer|lever|bezorg)))
        .*(date|days?|fecha|\bdias?|data|datum|tag|jours?|giorno|dag)\b
        """);

    private readonly Header header;
    private readonly OrderRows rows;
    private readonly string? wanted;

    public DaySources(OrderRows rows)
    {
        (this.rows, header, wanted) = (rows, rows.Header, rows.Header.Options.Day);
        var free = rows.FreeColumns.Where(column => header.TopicOf(column) is not (Topic.Contact or Topic.History or Topic.Rule))
            .Select(column => rows.Profiles[column]).ToList();
        DaySource?[] others = [InTicks(free), InGroupTitles()];
        All = [.. InColumns(free.FindAll(cells => cells.Values.Count > 0)), .. others.OfType<DaySource>()];
        if (header[Role.Day] is null && !All.Exists(source => source.Days.Count > 1))
        {
            Role[] ends = [Role.Opens, Role.Window, Role.Closes];
            var stamps = free.Where(cells => All.Count == 0 && cells.Content == Content.ClockTimes).Select(cells => cells.Column);
            All.AddRange(ends.SelectMany(header.All).Select(heading => heading.Column).Concat(stamps)
                .Select(InTimes).OfType<DaySource>().Take(1));
        }
    }

    /// <summary>The likeliest first.</summary>
    public List<DaySource> All { get; }

    /// <summary>The columns of dates, weekdays and ticks, be they a source or not.</summary>
    public List<int> Columns { get; } = [];

    private static string Stamp(DateTime moment) => moment.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    private List<DaySource> InColumns(List<ColumnProfile> free)
    {
        bool IsOfDay(int column) => DayHeader.Match(header.TextOf(column));
        bool IsOfDelivery(int column) => DeliveryDayHeader.Match(header.TextOf(column));
        var found = free
            .Where(cells => cells.Content == Content.Days || (cells.Content is not (Content.ClockTimes or Content.YesOrNo)
                && (IsOfDay(cells.Column) || IsOfDelivery(cells.Column))))
            .Select(cells => cells.Column).OrderBy(column => (!IsOfDelivery(column), !IsOfDay(column))).ToList();
        Columns.AddRange(found);
        if (header[Role.Day] is { } given)
        {
            return [InColumn(given.Column)];
        }

        // The user's own word for a day shows its column.
        var sources = (found.Count > 0 || wanted is null ? found : free
            .Where(cells => HeaderWords.IsAmong(wanted, cells.Values)).Select(cells => cells.Column)).Select(InColumn).ToList();

        // Beside the day of delivery, a date that is never later tells when an order was placed, and one that always is, how long
        // it keeps.
        bool IsOfOtherEvent(DaySource other) => !IsOfDelivery(other.Column!.Value)
            && rows.Rows.Select(row => other.DayOf(row)?.Number - sources[0].DayOf(row)?.Number).OfType<int>().ToList()
                is [_, ..] gaps && (gaps.TrueForAll(gap => gap <= 0) || gaps.TrueForAll(gap => gap > 0));
        return sources is [{ Column: { } first }, ..] && IsOfDelivery(first)
            ? sources.FindAll(each => !IsOfOtherEvent(each))
            : sources;
    }

    private DaySource InColumn(int column)
    {
        string TextOf(Row row) => row[column].IsVoid ? ""
            : row[column].Value is { } number && TypedDay.IsSerial(number) ? Stamp(DateTime.FromOADate(number)).Split(' ')[0]
            : row[column].Text;
        return ByText($"the column {header.Quoted(column)}", TextOf) with { Column = column };
    }

    private DaySource? InGroupTitles() =>
        rows.Groups.AreDays(wanted) ? ByText("the headings between the rows", rows.Groups.Over) : null;

    // A text that is no date and no weekday is a day by its own name.
    private DaySource ByText(string name, Func<Row, string> textOf)
    {
        var (days, day) = TypedDay.In(rows.Rows.Select(textOf).Where(text => text.Length > 0).Distinct(), wanted);
        return new(name, rows.Rows, row => textOf(row) is [_, ..] text ? days.GetValueOrDefault(text) ?? new(text) : null, day);
    }

    /// <summary>Null unless there are columns such as "Mon" and "Tue" that hold ticks, beside one of demand.</summary>
    private DaySource? InTicks(List<ColumnProfile> free)
    {
        var (weekdays, day) = TypedDay.In(free.Select(cells => header.TextOf(cells.Column)), wanted);
        var ticked = free.FindAll(cells => weekdays.GetValueOrDefault(header.TextOf(cells.Column))?.Weekdays > 0);
        if (ticked.Count < 2 || !header.Amounts.Any() || !ticked.TrueForAll(cells => cells.SaysYesOrNo))
        {
            return null;
        }

        IEnumerable<string> Ticks(Row row) =>
            ticked.Where(cells => YesOrNo.In(row[cells.Column]) == true).Select(cells => header.TextOf(cells.Column));
        TypedDay DayOf(Row row) => new(
            string.Join(", ", Ticks(row).DefaultIfEmpty("no day")),
            Weekdays: Ticks(row).Aggregate(TypedDay.Never, (all, name) => all | weekdays[name].Weekdays));
        Columns.AddRange(ticked.Select(cells => cells.Column));
        return new("the ticks under the weekdays", rows.Rows, DayOf, day);
    }

    /// <summary>Null unless the times have dates, and lie too far apart for one day or one night.</summary>
    private DaySource? InTimes(int column)
    {
        var numbers = rows.Rows.Select(row => row[column].Value).OfType<double>().DefaultIfEmpty().ToList();
        var (least, most) = (numbers.Min(), numbers.Max());
        string TextOf(Row row) => row[column].Value is not { } number ? row[column].Text
            : least > BareTimes.FirstTimestamp && most < BareTimes.LastTimestamp ? Stamp(DateTime.UnixEpoch.AddSeconds(number))
            : TypedDay.IsSerial(least) && most < least + BareTimes.MostDaysApart ? Stamp(DateTime.FromOADate(number))
            : "";
        var texts = rows.Rows.Select(TextOf).Distinct().ToList();
        var (days, day) = TypedDay.In(texts, wanted);
        var moments = texts.Where(days.ContainsKey).Select(text => (ClockTime.Day * days[text].Number)
            + (TypedWindow.Parse(text)?.Ends.FirstOrDefault()?.Clock?.Minutes ?? 0)).ToList();
        TypedDay? DayOf(Row row) => days.GetValueOrDefault(TextOf(row));
        var source = new DaySource($"the times under {header.Quoted(column)}", rows.Rows, DayOf, day);
        return moments.Max() - moments.Min() > ClockColumns.LongestOvernight && source.Days.Count > 1 ? source : null;
    }
}
