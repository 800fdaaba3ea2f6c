namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Reads an order's windows: several in one cell, or in columns that are numbered or called morning and afternoon, less the
/// hours in which its customer is closed.
/// </summary>
internal sealed class WindowColumns
{
    private static readonly Role[] Roles = [Role.Opens, Role.Closes, Role.Window];
    private static readonly Keywords Second = new(@"\b(second|afternoon|pm|nachmittags?|tarde|apres\ midi)\b");
    private static readonly Keywords Third = new(@"\b(third|evening)\b");

    private readonly Header header;
    private readonly List<Column?[]> turns;
    private readonly Column? closing;
    private List<ClockColumns> readers = [];
    private ClockColumns? closed;

    public WindowColumns(ColumnChoice choice, IReadOnlyList<Row> rows)
    {
        header = choice.Header;
        var found = Roles.Where(role => !IsOverruled(role, choice)).SelectMany(role => choice.Candidates(role)
            .Select((heading, index) => (Heading: heading, Turn: heading.IsGiven ? index + 1 : TurnOf(heading.Text)))).ToList();
        turns = [.. found.GroupBy(each => each.Turn, each => each.Heading).OrderBy(turn => turn.Key)
            .Select(
                turn => Array.ConvertAll(Roles, role => choice.Take(role, [.. turn.Where(heading => heading.Role == role)])))];
        turns.ForEach(turn => AskOfTwoWindows(turn, rows));
        closing = header.Vocabulary.Roles.Contains(Role.Closed) ? choice.Take(Role.Closed) : null;
    }

    /// <summary>Learns how the times are written. It must come before any is read.</summary>
    public void Survey(Func<Column?[], ClockColumns> survey) =>
        (readers, closed) =
            ([.. turns.DefaultIfEmpty([null, null]).Select(survey)], closing is null ? null : survey([closing, null]));

    /// <summary>Whether its first window states a start, be that midnight.</summary>
    public bool HasStart(Row row) => readers.Find(reader => reader.IsFilled(row))?.HasStart(row) == true;

    /// <summary>None for any time.</summary>
    public List<TimeWindow> Read(Row row, string id)
    {
        var hasSeveral = readers.Count(reader => reader.IsFilled(row)) > 1;
        List<TimeWindow> windows = [.. readers.SelectMany(reader => reader.ReadAll(row, hasSeveral))];
        var fault = TimeWindow.FaultOf(windows) is { } wrong
            ? $"{wrong} Write an afternoon as 14:00, and the next morning as 26:00."
            : null;
        foreach (var shut in closed?.ReadAll(row, hasOthers: true, around: windows).ToList() ?? [])
        {
            windows = [.. windows.DefaultIfEmpty(new(0)).SelectMany(open => Without(open, shut))];
            fault ??= windows.Count == 0 ? "It is closed in all of its hours." : TimeWindow.FaultOf(windows);
        }

        fault ??= windows is [.., { Until: < 0 }] ? "All its windows close before the start of the day." : null;
        if (fault is not null)
        {
            header.Table.Report(this, row, $"The hours of {Quote.Of(id)} cannot be kept. {fault}");
        }

        return fault is not null ? [] : windows.FindAll(window => window.Until >= 0);
    }

    private static IEnumerable<TimeWindow> Without(TimeWindow open, TimeWindow shut) => new TimeWindow[]
    {
        new(open.From, Math.Min(open.Until, shut.From)), new(Math.Max(open.From, shut.Until), open.Until),
    }.Where((part, index) => part.From < part.Until
        || (open.From == open.Until && (index == 0 ? open.From <= shut.From : open.From >= shut.Until)));

    private static int TurnOf(string text) => Third.Match(text) ? 3 : Second.Match(text) ? 2
        : HeaderWords.Of(text).Words.FirstOrDefault(word => word is [>= '1' and <= '9']) is [var digit] ? digit - '0' : 1;

    // A window that the user names stands in for opening and closing times, and the other way round.
    private bool IsOverruled(Role role, ColumnChoice choice)
    {
        var isOverruled = !header.IsGiven(role)
            && (role == Role.Window ? header.IsGiven(Role.Opens) && header.IsGiven(Role.Closes) : header.IsGiven(Role.Window));
        choice.Settle(isOverruled ? header.All(role).Select(heading => heading.Column) : []);
        return isOverruled;
    }

    // A shop's own hours may stand beside the window for deliveries.
    private void AskOfTwoWindows(Column?[] turn, IReadOnlyList<Row> rows)
    {
        Column[] ends = [.. turn[..2].OfType<Column>()];
        static HashSet<double?> Moments(params IEnumerable<Cell> cells) => [.. cells.SelectMany(TypedWindow.Moments)];
        if (turn[2] is { } both && !Array.Exists(ends, end => end.Heading.IsGiven) && rows.Any(row =>
            Moments(both[row]) is { Count: > 1 } own && !own.IsSupersetOf(Moments(ends.Select(end => end[row])))))
        {
            var (whole, parts) = (both.Index, Array.ConvertAll(ends, end => end.Index));
            var names = header.Quoted(parts);
            header.Report(
                $"The times under {header.Quoted(whole)} differ from those under {names}, and only one window can be kept.",
                header.Ignore($"Keep {header.Quoted(whole)} alone", parts),
                header.Ignore($"Keep {names} alone", whole));
        }
    }
}
