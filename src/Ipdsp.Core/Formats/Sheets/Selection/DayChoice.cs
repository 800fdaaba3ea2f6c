namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Keeps the orders of the day that the user has picked, or asks for one.</summary>
internal sealed class DayChoice(OrderRows rows, DaySources sources)
{
    private const string AllDays = "all";

    // Each source of days brings its own choices, and more would hide the question.
    private const int MostSourcesOffered = 3;

    private readonly Header header = rows.Header;

    public static bool IsOneDay([NotNullWhen(true)] string? wanted) =>
        wanted is not null && !HeaderWords.AreAlike(wanted, AllDays);

    public void Apply(string? wanted)
    {
        var distinct = sources.All.Where((source, index) => !sources.All.Take(index).Any(source.IsImpliedBy)).ToList();
        if (wanted is null && distinct.Exists(source => source.Days.Count > 1))
        {
            Ask(distinct, "");
        }
        else if (IsOneDay(wanted) && distinct is [var source] && rows.Rows.Exists(source.IsDue))
        {
            Keep(wanted, source);
        }
        else if (IsOneDay(wanted) && distinct.Count > 0)
        {
            var cause = distinct.Count == 1 ? "No order is" : "It is not clear which orders are";
            Ask(distinct, $"{cause} for {Quote.Of(wanted)}. ");
        }
    }

    private void Keep(string wanted, DaySource source)
    {
        var areKnown = source.Days.Exists(day => day.IsKnown);
        bool IsUnclear(Row row) => source.DayOf(row) is not { } day || (areKnown && !day.IsKnown);
        var others = source.Days.Count == 1 ? [] : rows.Rows.FindAll(row => !source.IsDue(row));
        foreach (var row in others.Where(row => IsUnclear(row) && !rows.HasNoDemand(row)))
        {
            var (id, day) = (rows.IdOf(row), source.DayOf(row));
            var cause = day is null ? "has no day" : $"is for {Quote.Of(day.Text)}, which cannot be read as a day";
            header.Table.Report(this, row, $"{Quote.Of(id)} {cause}. Write it as the others are.", Answer.LeaveOut(id));
        }

        rows.Rows.RemoveAll(others.ToHashSet().Contains);
        header.Table.Explain($"The day is {Quote.Of(wanted)}, by {source.Name}." +
            (others.Count == 0 ? "" : $" These rows are for other days: {rows.Names(others)}."));
    }

    private void Ask(List<DaySource> distinct, string opening)
    {
        var said = distinct.Take(MostSourcesOffered).Select(source =>
            $"By {source.Name} there {(source.Days.Count == 1 ? "is one day" : $"are {source.Days.Count} days")}: " +
                $"{Quote.List(source.Days.Select(day => day.Text), Answer.MostOffered)}.");
        Answer Planning(DaySource source, TypedDay day) => distinct.Count > 1 && source.Column is { } column
            ? new($"Plan {Quote.Of(day.Text)} by {header.Quoted(column)}", header.As(Role.Day, column), new("day", day.Text))
            : Answer.Plan("day", day.Text);
        var days = distinct.Take(MostSourcesOffered).SelectMany(source => source.Days.SelectMany(day => day.Singly())
            .DistinctBy(day => day.Identity).OrderBy(day => source.Wanted is null || !day.FallsOn(source.Wanted))
            .Take(Answer.MostOffered).Select(day => Planning(source, day)));
        var varied = sources.Columns.Where(column => rows.Rows.DistinctBy(row => row[column]).Skip(1).Any());
        var asOne = opening == "" && distinct.TrueForAll(source => source.Column is not null)
            ? header.Ignore("All orders are for one day", varied)
            : new Answer("Plan all orders in one stretch", "day", AllDays);
        header.Report($"{opening}{string.Join(' ', said)} A plan is for one day.", [.. days, asOne]);
    }
}
