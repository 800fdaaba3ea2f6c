namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Keeps the orders of the day that the user has picked, or asks for one.</summary>
internal sealed class DayChoice(Header header, OrderRows rows, DaySources sources, SheetFaults faults)
{
    private const string AllDays = "all";
    private const int MostOffered = 7;

    public static bool IsOneDay(string? wanted) => wanted is not null && !HeaderWords.AreAlike(wanted, AllDays);

    public void Apply(string? wanted)
    {
        var distinct = sources.All.Where((source, index) =>
            !sources.All.Take(index).Any(earlier => earlier.AgreesWith(source, rows.Rows)
                && earlier.In(rows.Rows).Count >= source.In(rows.Rows).Count)).ToList();
        if (wanted is null)
        {
            Ask(distinct.Exists(source => source.In(rows.Rows).Count > 1) ? distinct : []);
        }
        else if (!IsOneDay(wanted) || distinct.Count == 0)
        {
            return;
        }
        else if (distinct is not [var source])
        {
            Ask(distinct, $"It is not clear which orders are for {Quote.Of(wanted)}. ");
        }
        else if (!rows.Rows.Exists(source.IsDue))
        {
            Ask(distinct, $"No order is for {Quote.Of(wanted)}. ");
        }
        else
        {
            Keep(wanted, source);
        }
    }

    private void Keep(string wanted, DaySource source)
    {
        var days = source.In(rows.Rows);
        bool IsUnclear(Row row) => source[row] is not { } day || (!day.IsKnown && days.Exists(other => other.IsKnown));
        var others = days.Count == 1 ? [] : rows.Rows.FindAll(row => !source.IsDue(row));
        foreach (var row in others.Where(row => IsUnclear(row) && !PlantRow.HasNoDemand(row, header)))
        {
            var cause = source[row] is { } day ? $"is for {Quote.Of(day.Text)}, which cannot be read as a day" : "has no day";
            faults.Add(
                header.Table.Fault(
                    row.Line, $"{Quote.Of(rows.IdOf(row))} {cause}. Write it as the others are.",
                    Answer.LeaveOut(rows.IdOf(row))),
                kind: this);
        }

        rows.Rows.RemoveAll(others.ToHashSet().Contains);
        header.Table.Explain($"The day is {Quote.Of(wanted)}, by {source.Name}." +
            (others.Count == 0 ? "" : $" These rows are for other days: {RowFilter.Names(others, rows.IdOf)}."));
    }

    private void Ask(List<DaySource> distinct, string opening = "")
    {
        if (distinct.Count == 0)
        {
            return;
        }

        var said = distinct.Take(3).Select(source => (source.Name, Days: source.In(rows.Rows))).Select(each =>
            $"By {each.Name} there {(each.Days.Count == 1 ? "is one day" : $"are {each.Days.Count} days")}: " +
                $"{Prose.List(each.Days.ConvertAll(day => Quote.Of(day.Text)), MostOffered)}.");
        Answer Planning(DaySource source, TypedDay day) => distinct.Count > 1 && source.Column is { } column
            ? new($"Plan {Quote.Of(day.Text)} by {header.Quoted(column)}", header.As(Role.Day, column), new("day", day.Text))
            : new($"Plan {Quote.Of(day.Text)}", new OptionValue("day", day.Text));
        var days = distinct.Take(3).SelectMany(source => source.In(rows.Rows).SelectMany(day => day.Singly())
            .DistinctBy(day => day.Identity).OrderBy(day => source.Wanted is null || !day.FallsOn(source.Wanted))
            .Take(MostOffered).Select(day => Planning(source, day)));
        var varied = sources.Columns.Where(column => rows.Rows.DistinctBy(row => row[column]).Skip(1).Any());
        var asOne = opening == "" && distinct.TrueForAll(source => source.Column is not null)
            ? header.Ignore("All orders are for one day", varied)
            : new Answer("Plan all orders in one stretch", new OptionValue("day", AllDays));
        faults.Add(header.Fault($"{opening}{string.Join(' ', said)} A plan is for one day.", [.. days, asOne]));
    }
}
