namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The rows that the user leaves out of a table of orders or of vehicles.</summary>
internal static class RowFilter
{
    public static OptionValue Option(Header header, int column, string value) =>
        new("leaveOut", $"{header.ScopedKey(column)}={value}");

    /// <summary>Takes out the rows that have a value which --leave-out names, and settles the hidden ones.</summary>
    public static void Apply(List<Row> rows, Header header, InstanceOptions options, Func<Row, string> nameOf, SheetFaults faults)
    {
        foreach (var (column, value) in options.LeaveOut.Select(entry => Parse(entry, header)).OfType<(int, string)>())
        {
            Remove(rows, header, nameOf, $"since {header.Quoted(column)} is {(value == "" ? "empty" : Quote.Of(value))}", row =>
                value == "" ? row[column].IsVoid : Accents.Fold(row[column].Text) == Accents.Fold(value));
        }

        // Some programs give every row a height of 0.
        if (header.Row.IsHidden || rows.Find(row => row.IsHidden) is not { } hidden || options.ReadsHiddenRows == true)
        {
            return;
        }

        if (options.ReadsHiddenRows is null)
        {
            faults.Add(header.Table.Fault(
                hidden.Line,
                $"These rows are hidden or struck out: {Names(rows.Where(row => row.IsHidden), nameOf)}.",
                new Answer("Leave them out", new OptionValue("hiddenRows", "leave-out")),
                new Answer("They count as the others do", new OptionValue("hiddenRows", "read"))));
            return;
        }

        Remove(rows, header, nameOf, "since they are hidden or struck out", row => row.IsHidden);
    }

    /// <summary>Takes rows out, and names them.</summary>
    public static void Remove(List<Row> rows, Header header, Func<Row, string> nameOf, string why, Predicate<Row> isOut)
    {
        if (rows.FindAll(isOut) is [var first, ..] gone)
        {
            header.Table.Warn(first.Line, $"These rows are left out, {why}: {Names(gone, nameOf)}.");
            rows.RemoveAll(isOut);
        }
    }

    public static string Names(IEnumerable<Row> rows, Func<Row, string> nameOf) =>
        Prose.List([.. rows.Select(row => Quote.Of(nameOf(row))).Distinct()], most: 10);

    private static (int Column, string Value)? Parse(string entry, Header header) =>
        header.Unscoped(entry).Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] name, var value]
            && header.Find(name) is [var column]
            ? (column, value)
            : null;
}
