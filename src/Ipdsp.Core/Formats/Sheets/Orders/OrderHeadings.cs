namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The rows that hold nothing but a word over a group of orders, such as "Tuesday", "Van 2" or "Cancelled".</summary>
internal sealed class OrderHeadings(Header header)
{
    /// <summary>What options call them.</summary>
    public const string Key = "headings";

    private const int MostOffered = 6;

    private readonly List<long> lines = [];
    private readonly List<string> texts = [];

    public int Count => lines.Count;

    /// <summary>The one cell that a row fills; null if it fills more, or holds a number.</summary>
    public static string? TextOf(Row row) =>
        row.Cells.Where(cell => !cell.IsBlank).Take(2).ToList() is [{ Value: null } only] ? only.Text : null;

    public static bool IsDay(string text) => text.Length > 3 && TypedDay.In([text]).Count > 0;

    public void Add(Row row)
    {
        lines.Add(row.Line);
        texts.Add(TextOf(row)!);
    }

    /// <summary>The last one above a row; empty if there is none.</summary>
    public string Over(Row row) => ~lines.BinarySearch(row.Line) - 1 is >= 0 and var last ? texts[last] : "";

    /// <param name="wanted">A day that the user has picked, which may be a word that only the sheet knows.</param>
    public bool AreDays(string? wanted) => texts.Exists(text => wanted is not null && HeaderWords.AreAlike(text, wanted))
        || (Count > 0 && 2 * texts.Distinct().Count(IsDay) > texts.Distinct().Count());

    /// <summary>Leaves out the groups that are called off, and asks about any others that are no days.</summary>
    public void Settle(OrderRows rows, InstanceOptions options, SheetFaults faults)
    {
        var isIgnored = options.Ignore.Any(name => HeaderWords.AreAlike(name, Key));
        foreach (var text in texts.Distinct().Where(text => StatusWords.IsOver(text)
            || options.LeaveOut.Any(entry => HeaderWords.AreAlike(entry, $"{Key}={text}"))))
        {
            RowFilter.Remove(rows.Rows, header, rows.IdOf, $"since they stand under {Quote.Of(text)}", row => Over(row) == text);
        }

        var groups = rows.Rows.Select(Over).Distinct().ToList();
        if (!isIgnored && !AreDays(options.Day) && (groups.Count > 1 || groups.Exists(StatusWords.IsPickup)))
        {
            groups.Remove("");
            OptionValue ignoring = new("ignore", Key);
            faults.Add(header.Table.Fault(
                lines[0],
                $"The orders stand under headings ({Prose.List(groups.ConvertAll(text => Quote.Of(text)), MostOffered)}), " +
                    "which could be days, vans or kinds of order.",
                [new("Plan all orders alike", ignoring), .. groups.Take(MostOffered).Select(text =>
                    new Answer($"Leave out those under {Quote.Of(text)}", new("leaveOut", $"{Key}={text}"), ignoring))]));
        }
    }
}
