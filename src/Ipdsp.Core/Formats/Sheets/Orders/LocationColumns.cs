namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The columns of the orders by which a table of travel may know their places.</summary>
internal sealed class LocationColumns(Header header, OrderRows rows, IEnumerable<int> details)
{
    // Each further column that may name the places costs an index of all labels.
    private const int MostKeys = 10;

    private static readonly Keywords PlaceWords = new(@"\b(location|site|node|place)\b");

    private readonly int[] keys = header[Role.Location] is { } given ? [given.Column] :
    [
        .. header.ColumnsOf(heading => heading.Role is Role.Id or Role.Name)
            .Concat(details.Where(column => Topics.Address.Match(header.TextOf(column)))).Take(MostKeys),
    ];

    /// <summary>What a table may call the place of a row; of a plant that has none, nothing.</summary>
    public string[] LabelsOf(Row? row) =>
        [.. header[Role.Location] is null ? [row is null ? "" : rows.IdOf(row)] : Array.Empty<string>(),
            .. keys.Select(key => row?[key].Text ?? "")];

    /// <summary>Asks which column is meant, if a table knows every order by two that differ.</summary>
    /// <param name="orders">Their rows.</param>
    /// <param name="labels">Those of the table.</param>
    /// <param name="followsSheet">Whether the table is read in the order of the rows, for want of a known column.</param>
    public void RequireOne(List<Row> orders, IEnumerable<string> labels, bool followsSheet)
    {
        var known = labels.Select(label => new Cell(label).Label).ToHashSet();
        bool IsPlace(int column) => PlaceWords.Match(header.TextOf(column));
        var fitting = keys.Prepend(rows.Id?.Column ?? -1).Union(details).Where(column => column >= 0
                && orders.TrueForAll(row => !row[column].IsBlank && known.Contains(row[column].Label))
                && (keys.Contains(column) || (orders.Exists(row => row[column] != orders[0][column])
                    && header.TopicOf(column) == Topic.Unknown)))
            .DistinctBy(column => string.Join('\n', orders.Select(row => row[column].Label)))
            .OrderBy(column => (!IsPlace(column), column == rows.Id?.Column)).ToList();
        var isAnswered = header[Role.Location] is not null
            || (rows.Id is { IsGiven: true } id && fitting.Contains(id.Column)
                && fitting.TrueForAll(column => column == id.Column || !IsPlace(column)));
        if (!isAnswered && fitting.Count >= (followsSheet ? 1 : 2))
        {
            Answer By(int column) => new($"Look the orders up by {header.Quoted(column)}", header.As(Role.Location, column));
            Answer[] inOrder = followsSheet ? [header.Ignore("The table follows the rows of the sheet", fitting)] : [];
            var names = string.Join(", or those under ", fitting.Select(header.Quoted));
            header.Report(
                $"The labels of the table of travel could be those under {names}.", [.. fitting.Select(By), .. inOrder]);
        }
    }
}
