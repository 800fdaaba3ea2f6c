namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The rows that hold nothing but a word over a group of orders, such as "Tuesday", "Van 2" or "Cancelled".</summary>
internal sealed class GroupTitles
{
    /// <summary>What options call them.</summary>
    public const string Key = "headings";

    // With the choice to plan all alike, as many as a question offers.
    private const int MostOffered = Answer.MostOffered - 1;

    // Shorter words, such as "Sam" and "Mar", are as likely a customer's name as a weekday.
    private const int ShortestDay = 4;

    private readonly List<long> lines = [];
    private readonly List<string> texts = [];

    public int Count => lines.Count;

    /// <summary>The one cell that a row fills; null if it fills more, or holds a number.</summary>
    public static string? TextOf(Row row) =>
        row.Cells.Where(cell => !cell.IsBlank).Take(2).ToList() is [{ Value: null } only] ? only.Text : null;

    public static bool IsDay(string text) => text.Length >= ShortestDay && TypedDay.In([text]).Count > 0;

    public void Add(Row row)
    {
        lines.Add(row.Line);
        texts.Add(TextOf(row)!);
    }

    /// <summary>The last one above a row; empty if there is none.</summary>
    public string Over(Row row) => ~lines.BinarySearch(row.Line) - 1 is >= 0 and var last ? texts[last] : "";

    /// <param name="wanted">A day that the user has picked, which may be a word that only the sheet knows.</param>
    public bool AreDays(string? wanted) => (wanted is not null && HeaderWords.IsAmong(wanted, texts))
        || (Count > 0 && 2 * texts.Distinct().Count(IsDay) > texts.Distinct().Count());

    /// <summary>Leaves out the groups that are called off, and asks about any others that are no days.</summary>
    public void Settle(OrderRows rows)
    {
        var options = rows.Header.Options;
        bool IsLeftOut(string text) => StatusWords.IsOver(text) || HeaderWords.IsAmong($"{Key}={text}", options.LeaveOut);
        foreach (var text in texts.Distinct().Where(IsLeftOut))
        {
            rows.Remove($"they stand under {Quote.Of(text)}", row => Over(row) == text);
        }

        var groups = rows.Rows.Select(Over).Distinct().ToList();
        if (!HeaderWords.IsAmong(Key, options.Ignore) && !AreDays(options.Day)
            && (groups.Count > 1 || groups.Exists(StatusWords.IsPickup)))
        {
            groups.Remove("");
            OptionValue ignoring = new("ignore", Key);
            var names = Quote.List(groups, MostOffered);
            rows.Header.Table.Report(
                lines[0],
                $"The orders stand under headings ({names}), which could be days, vans or kinds of order.",
                [new("Plan all orders alike", ignoring), .. groups.Take(MostOffered).Select(text =>
                    new Answer($"Leave out those under {Quote.Of(text)}", "leaveOut", $"{Key}={text}").And(ignoring))]);
        }
    }
}
