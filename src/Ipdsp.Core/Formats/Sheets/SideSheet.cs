namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Another sheet of a workbook that speaks of the orders' customers, such as one of opening hours.</summary>
/// <param name="keys">The column of each that holds the customers' names.</param>
internal sealed class SideSheet(Header orders, Header side, (int Own, int Side) keys)
{
    // Customers' names are looked for in so many columns. Each pair costs time, and may share a name by chance.
    private const int MostKeys = 4;

    // So many names of each sheet are compared, each with each, for misspellings. Those with fewer letters are codes.
    private const int MostCompared = 200;
    private const int LeastLetters = 4;

    private static readonly Role[] Windows = [Role.Opens, Role.Closes, Role.Window];
    private static readonly Role[] Singles = [Role.ServiceTime, Role.ShelfLife, Role.Closed];

    /// <summary>Null if the sheet is none.</summary>
    public static SideSheet? Of(Header orders, Table sheet) => Header.In(sheet, Vocabularies.Orders, orders.Options) is { } side
        && !side.Amounts.Any() && Keys(orders, side) is { } keys ? new(orders, side, keys) : null;

    /// <summary>Whether a sheet with loads has the orders' customers, or their headers for the customer and the load.</summary>
    public static bool IsLike(Header orders, Header side) => Keys(orders, side) is not null
        || new[] { Role.Id, Role.Demand }.All(role => orders[role] is { } own && side[role]?.Text == own.Text);

    /// <summary>The orders with the hours and durations that it gives for each customer; null if it gives none.</summary>
    public Header? Join()
    {
        var rows = side.Body.Where(row => !row[keys.Side].IsBlank).Take(Limits.Customers + 1).ToList();
        bool IsNew(Role role) => Windows.Contains(role) ? !Windows.Any(end => orders[end] is not null)
            : Singles.Contains(role) && orders[role] is null;
        var columns = side.ColumnsOf(heading => IsNew(heading.Role) && rows.Exists(row => row[heading.Column].HasDigit));
        var byKey = rows.ToLookup(row => row[keys.Side].Label);
        List<string> Ordered() => [.. orders.Body.Take(Limits.Customers).Select(row => row[keys.Own].Label)];
        if (columns.Length == 0 || byKey.Count < rows.Count || rows.Count > Limits.Customers
            || RuleColumns().Except(columns).Any() || IsMisspelt(Ordered(), byKey.Select(same => same.Key)))
        {
            return null;
        }

        Cell[] Of(Row row) => Array.ConvertAll(columns, column => row[column]);
        side.Table.Explain($"The orders take {side.Quoted(columns)} from here, by {side.Quoted(keys.Side)}.");
        Row? Match(Row order) => byKey[order[keys.Own].Label].Select(row => new Row(row.Line, Of(row))).FirstOrDefault();
        return Header.In(
            new JoinedTable(orders.Table, orders.Row, side.Table, Of(side.Row), Match), orders.Vocabulary, orders.Options);
    }

    /// <summary>The question about it, if it may state rules for the customers.</summary>
    public InputException? Question()
    {
        var (columns, name) = (RuleColumns(), side.Table.Sheet!);
        var where = columns.Count == 0 ? "" : $" under {side.Quoted(columns, most: 4)}";
        return columns.Count == 0 && Topics.Of(name) is not (Topic.Rule or Topic.Status) ? null : side.Table.Fault(
            line: null,
            $"This sheet names the orders' customers, and may state rules for them{where}. " +
                "To keep them, put them beside the orders.",
            Answer.Ignore("Plan without this sheet", name));
    }

    private List<int> RuleColumns()
    {
        var unused = new UnusedColumns(new(side, side.Top, units: null, nameOf: row => row[keys.Side].Text), new(side.Top));
        return [.. unused.Open.Where(unused.CouldChangeThePlan).Select(cells => cells.Column).Except([keys.Side])];
    }

    // "Birch Deli Ltd" is no other customer than "Birch Deli", but to take it for that would be a guess.
    private static bool IsMisspelt(IEnumerable<string> known, IEnumerable<string> listed)
    {
        var lacking = known.Except(listed).Take(MostCompared).Where(name => name.Count(char.IsLetter) >= LeastLetters);
        var spare = listed.Except(known).Take(MostCompared).ToList();
        return lacking.Any(name => Spelling.Nearest(name, spare) is not null
            || spare.Exists(other => other.Contains(name, StringComparison.Ordinal)
                || name.Contains(other, StringComparison.Ordinal)));
    }

    /// <summary>The column of the orders and that of the sheet which hold the same names; null if there are none.</summary>
    private static (int Own, int Side)? Keys(Header orders, Header side)
    {
        HashSet<string> Labels(Header header, int column) =>
            [.. header.Top.Where(row => !row[column].IsBlank).Select(row => row[column].Label)];
        var pairs =
            from own in orders.All(Role.Id).Select(heading => heading.Column).Take(MostKeys).Union([0, 1, 2])
            let names = Labels(orders, own)
            from other in Enumerable.Range(0, Math.Min(MostKeys, side.Row.Width))
            let shared = Labels(side, other).Intersect(names).Where(label => !PlantNames.IsSure(label)).ToList()

            // Small numbers are in any two tables.
            where shared.Exists(label => label.Any(char.IsLetter))
                || (shared.Count > 0 && orders.At(own) is null or { Role: Role.Id }
                    && HeaderWords.AreAlike(orders.TextOf(own), side.TextOf(other)))
            orderby shared.Count descending
            select ((int, int)?)(own, other);
        return pairs.FirstOrDefault();
    }
}
