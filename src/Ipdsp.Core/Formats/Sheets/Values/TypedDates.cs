namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Turns the dates of a sheet into day numbers.</summary>
internal static class TypedDates
{
    private static readonly string[][] Orders = [["yyyy-M-d", "d-M-yyyy", "d-M-yy"], ["yyyy-M-d", "M-d-yyyy", "M-d-yy"]];

    /// <summary>
    /// Only their distance matters, so day and month are read in the order that keeps them closest. Null if none fits.
    /// </summary>
    public static Dictionary<string, int>? Days(IReadOnlyList<string> dates) => Orders
        .Select(order => dates.Select(date => DayOf(date, order)).ToList())
        .Where(days => !days.Contains(null))
        .MinBy(days => days.Max() - days.Min())
        ?.Zip(dates).ToDictionary(entry => entry.Second, entry => entry.First!.Value);

    private static int? DayOf(string date, string[] formats) => DateOnly.TryParseExact(
        date.Replace('/', '-').Replace('.', '-'), formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
        ? day.DayNumber
        : null;
}
