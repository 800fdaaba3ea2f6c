namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The columns that play no part in the plan, and are shown at each stop.</summary>
internal sealed class OrderDetails
{
    private readonly List<(string Label, int Column)> labelled;

    public OrderDetails(ColumnChoice choice, UnusedColumns unused, Heading? id)
    {
        // A name comes first, and under that label, so that plans can show it beside the id.
        var (header, labels) = (choice.Header, new HashSet<string>());
        var name = header[Role.Name] ?? header.All(Role.Id).FirstOrDefault(heading =>
            heading != id && heading.Rank % Heading.Loose == Vocabularies.NameRank);
        string Distinct(string label) => Enumerable.Range(1, Header.MostColumns + 1)
            .Select(count => count == 1 ? label : $"{label} ({count})").First(labels.Add);
        string LabelOf(int column) => column == name?.Column ? Customer.NameLabel
            : header.Row[column].IsBlank ? header.Key(column)
            : header.TextOf(column);
        labelled = [.. choice.Unused.Where(column => !header.Row[column].IsBlank || header.At(column) is not null)
            .OrderBy(column => column != name?.Column).Select(column => (Distinct(LabelOf(column)), column))];
        OfLines = labelled.Where(detail => unused[detail.Column] is var cells && (cells.VariesByLine
                || (cells.Content is Content.Amounts or Content.Measurements && unused.TopicOf(detail.Column) != Topic.Contact
                    && header.At(detail.Column)?.Role != Role.Id)))
            .Select(detail => detail.Label).ToHashSet();
    }

    public IEnumerable<int> Columns => labelled.Select(detail => detail.Column);

    /// <summary>The labels of those that say something of each line of an order, and not of the order as a whole.</summary>
    public IReadOnlySet<string> OfLines { get; }

    public List<KeyValuePair<string, string>> Of(Row row) =>
    [
        .. labelled.Where(detail => row[detail.Column] is { IsBlank: false } cell && cell != Cell.Uncalculated)
            .Select(detail => KeyValuePair.Create(detail.Label, row[detail.Column].Text)),
    ];
}
