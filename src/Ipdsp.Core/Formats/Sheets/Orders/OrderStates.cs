namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Leaves out the orders that the sheet itself marks as cancelled, delivered or not active.</summary>
internal static class OrderStates
{
    /// <returns>By column, the options that leave the same orders out.</returns>
    public static Dictionary<int, OptionValue[]> Apply(OrderRows rows, Header header, InstanceOptions options, SheetFaults faults)
    {
        OptionValue[] LeavingOut(int column, HashSet<string> marks) =>
            [.. marks.Select(text => RowFilter.Option(header, column, text))];
        var applied = new Dictionary<int, OptionValue[]>();
        foreach (var column in rows.FreeColumns)
        {
            if (MarksIn(column, rows, header) is { Count: > 0 } marks)
            {
                var why =
                    $"since {header.Quoted(column)} says {Prose.List([.. marks.Select(text => Quote.Of(text))], most: 3)}";
                rows.HandOver(row => marks.Contains(row[column].Text));
                RowFilter.Remove(rows.Rows, header, rows.IdOf, why, row => marks.Contains(row[column].Text));
                applied[column] = LeavingOut(column, marks);
            }
        }

        var marked = rows.Rows.FindAll(row => rows.Id is { IsGiven: false }
            && rows.IdOf(row).Split(' ', '(', ')', '-', ',') is [_, _, ..] words && words.Any(StatusWords.IsCancelled));
        if (marked is [var first, ..])
        {
            faults.Add(header.Table.Fault(
                first.Line,
                $"By their names these orders are cancelled: {RowFilter.Names(marked, rows.IdOf)}.",
                new Answer("Leave them out", [.. marked.Select(row => new OptionValue("leaveOut", rows.IdOf(row)))]),
                new Answer("They are only names", header.As(Role.Id, rows.Id!.Column))));
        }

        // An answer from a day without cancellations says nothing of them.
        foreach (var column in options.KeptUnread.Select(header.Unscoped).SelectMany(header.Find).Distinct())
        {
            if (MarksIn(column, rows, header) is { Count: > 0 } marks)
            {
                faults.Add(header.Fault(
                    $"A kept answer passes over {header.Quoted(column)}, but here it calls off " +
                        $"{RowFilter.Names(rows.Rows.Where(row => marks.Contains(row[column].Text)), rows.IdOf)}.",
                    new Answer("Leave them out", LeavingOut(column, marks)),
                    header.Ignore("Plan them all the same", column)));
            }
        }

        return applied;
    }

    /// <summary>The values by which a column surely calls an order off.</summary>
    private static HashSet<string> MarksIn(int column, OrderRows rows, Header header)
    {
        var name = header.Row[column].Text;
        var (asksIfServed, asksIfOver) = (StatusWords.AsksIfServed(name), StatusWords.IsOver(name));
        var isStatus = StatusWords.IsOrderStatus(name);
        if (!(asksIfServed || asksIfOver || isStatus || header.TopicOf(column) == Topic.Unknown))
        {
            return [];
        }

        var filled = rows.Profiles[column].Values;
        var isYesOrNo = filled.All(text => YesOrNo.In(new(text)) is not null);
        var marks = filled.Where(text => isYesOrNo && (asksIfServed || asksIfOver) ? YesOrNo.In(new(text)) == asksIfOver
            : isStatus || asksIfOver ? StatusWords.IsOver(text)
            : StatusWords.IsCancelled(text)).ToHashSet(StringComparer.OrdinalIgnoreCase);

        // If all were delivered, someone wants to plan a past day again, and is asked.
        return asksIfServed || !rows.Rows.TrueForAll(row => marks.Contains(row[column].Text)) ? marks : [];
    }
}
