namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Leaves out the orders that the sheet itself marks as cancelled, delivered or not active.</summary>
internal sealed class OrderStates(OrderRows rows)
{
    private readonly Header header = rows.Header;

    public void Apply()
    {
        foreach (var (column, marks, isMarked) in Marking(rows.FreeColumns))
        {
            rows.PassOnPlaceAndHours(isMarked);
            rows.Remove($"{header.Quoted(column)} says {Quote.List(marks, most: 3)}", isMarked);
            rows.Cancellations[column] = LeavingOut(column, marks);
        }

        if (rows.Id is { IsGiven: false } id)
        {
            var named = rows.Rows.FindAll(row =>
                rows.IdOf(row).Split(' ', '(', ')', '-', ',') is [_, _, ..] words && words.Any(StatusWords.IsCancelled));
            rows.Ask(named, "By their names these orders are cancelled",
                new("Leave them out", [.. named.Select(row => new OptionValue("leaveOut", rows.IdOf(row)))]),
                new("They are only names", header.As(Role.Id, id.Column)));
        }

        // An answer from a day without cancellations says nothing of them.
        var unread = header.Options.KeptUnread.Select(header.Unscoped).SelectMany(header.Find).Distinct();
        foreach (var (column, marks, isMarked) in Marking(unread))
        {
            var names = rows.Names(rows.Rows.FindAll(isMarked));
            header.Report(
                $"A kept answer passes over {header.Quoted(column)}, but here it calls off {names}.",
                new("Leave them out", LeavingOut(column, marks)),
                header.Ignore("Plan them all the same", column));
        }
    }

    private OptionValue[] LeavingOut(int column, HashSet<string> marks) =>
        [.. marks.Select(text => header.LeavingOut(column, text))];

    /// <summary>Those of the columns that surely call orders off, each with the values by which it does.</summary>
    private IEnumerable<(int Column, HashSet<string> Marks, Predicate<Row> IsMarked)> Marking(IEnumerable<int> columns)
    {
        foreach (var column in columns)
        {
            var name = header.TextOf(column);
            var (asksIfServed, asksIfOver) = (StatusWords.Served.Match(name), StatusWords.IsOver(name));
            var isStatus = asksIfOver || StatusWords.Status.Match(name);
            var values = asksIfServed || isStatus || header.TopicOf(column) == Topic.Unknown ? rows.Profiles[column].Values : [];
            var isYesOrNo = (asksIfServed || asksIfOver) && rows.Profiles[column].SaysYesOrNo;
            var marks = values.Where(text => isYesOrNo ? YesOrNo.In(new(text)) == asksIfOver
                : isStatus ? StatusWords.IsOver(text)
                : StatusWords.IsCancelled(text)).ToHashSet(StringComparer.OrdinalIgnoreCase);
            if (header.Options.KeepsDelivered && (StatusWords.IsDelivered(name) || marks.Any(StatusWords.IsDelivered)))
            {
                var delivered = marks.Where(text => StatusWords.IsDelivered(name) || StatusWords.IsDelivered(text));
                marks.ExceptWith(rows.OfProgress[column] = delivered.ToHashSet(StringComparer.OrdinalIgnoreCase));
            }

            bool IsMarked(Row row) => marks.Contains(row[column].Text);

            // If all were delivered, someone wants to plan a past day again, and is asked.
            if (marks.Count > 0 && (asksIfServed || !rows.Rows.TrueForAll(IsMarked)))
            {
                yield return (column, marks, IsMarked);
            }
        }
    }
}
