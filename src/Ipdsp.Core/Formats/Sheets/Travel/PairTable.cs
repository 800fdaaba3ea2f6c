namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a list with a row for each pair of places. A pair that is given one way only holds both ways.</summary>
internal sealed class PairTable : TravelLayout
{
    // Further down or in a wider table, "from" and "to" are likelier the names of places in a grid.
    private const int DeepestHeader = 10;
    private const int MostColumns = 20;

    private static readonly Keywords Origins = new(@"^(from|origin|source|start|origen|origem|de|desde|von|origine|depart|i)\b");

    private static readonly Keywords Destinations =
        new(@"^(to|destination|dest|target|end|destino|para|hasta|a|nach|ziel|vers|arrivee|j)\b");

    private readonly Row header;
    private readonly (int From, int To) ends;
    private readonly LabelIndex index;
    private readonly List<string> labels;

    private PairTable(Table table, Row header, (int From, int To) ends, Places places)
        : base(table, places)
    {
        (this.header, this.ends) = (header, ends);
        labels = [.. LabelsIn(table.HeadAfter(header.Line))];
        index = places.IndexFor(labels);
    }

    public override int Matches => int.MaxValue;

    public override bool IsCertain => index.Matches(labels) >= 2;

    public override bool HoldsDistances => ValuesAmong(Others).TrueForAll(value => value.Unit.IsDistance == true);

    private List<int> Others => [.. Enumerable.Range(0, header.Width)
        .Where(column => !header[column].IsBlank && column != ends.From && column != ends.To)];

    /// <summary>Null if the table is no such list.</summary>
    public static PairTable? In(Table table, Places places)
    {
        static int Find(Row row, Keywords words, int other) => Enumerable.Range(0, row.Width)
            .Where(column => column != other && row[column].Text.Length < Cell.LongestLabel)
            .FirstOrDefault(column => words.Match(row[column].Text), -1);

        return (
            from row in table.Head.Take(DeepestHeader)
            where row.Width < MostColumns
            let origin = Find(row, Origins, -1)
            let destination = Find(row, Destinations, origin)
            where origin >= 0 && destination >= 0
            let pairs = new PairTable(table, row, (origin, destination), places)
            where pairs.ValuesAmong(pairs.Others).Count > 0 && pairs.index.Matches(row.Cells.Select(cell => cell.Text)) < 2
            select pairs).FirstOrDefault();
    }

    public override IEnumerable<TravelTable> Read(InstanceOptions options, bool isOfDistances)
    {
        var others = Others.Where(column => !HeaderWords.IsAmong(header[column].Text, options.Ignore)).ToList();
        var (chosen, top) = (ValuesAmong(others), new ColumnProfiles(Table.HeadAfter(header.Line)));

        // Such as the time at the rush hour, or a factor for traffic.
        var unread = others.Except(chosen.Select(value => value.Column)).Where(column => !Topics.Code.Match(header[column].Text)
            && top[column].Content is Content.Amounts or Content.Measurements
                or Content.YesOrNo or Content.ClockTimes).Select(column => header[column].Text).ToList();
        return chosen.Count == 0 ? throw Table.Fault(header.Line, "No column is left that holds times or distances.")
            : unread.Count > 0 ? throw Table.Fault(
                header.Line,
                $"Travel is read from {Quote.List(chosen.Select(value => header[value.Column].Text))}, but " +
                    $"{Quote.List(unread)} could change it.",
                Answer.Ignore("Plan without that", unread))
            : chosen.Where(value => !isOfDistances || chosen.Count == 1 || value.Unit.IsDistance == true)
                .Select(value => Read(value.Column, value.Unit.Under(options, isOfDistances), options.DecimalMark));
    }

    /// <summary>A column of times, one of distances, or both.</summary>
    private List<(int Column, TravelUnit Unit)> ValuesAmong(List<int> columns) =>
    [
        .. columns.Select(column => (Column: column, Unit: TravelUnit.In(header[column].Text, isHeader: true)))
            .Where(other => columns.Count == 1 || other.Unit.IsDistance is not null)
            .OrderBy(other => other.Unit.Name is null).DistinctBy(other => other.Unit.IsDistance)
            .Select(other => (other.Column, other.Unit.OrFrom(Table, header.Line))),
    ];

    private IEnumerable<string> LabelsIn(IEnumerable<Row> rows) =>
        rows.SelectMany(row => new[] { row[ends.From].Text, row[ends.To].Text });

    private TravelTable Read(int column, TravelUnit unit, DecimalMark? mark)
    {
        var body = Table.RowsAfter(header.Line);
        if (new[] { ends.From, ends.To }.Where(end => body.All(row => row[end].IsBlank)).ToList() is [var empty, ..])
        {
            throw Table.Fault(header.Line, $"There is nothing under {Quote.Of(header[empty].Text)}, so no pair is listed.");
        }

        Places.OnLookUp?.Invoke(LabelsIn(body), false);
        var cells = new CellReader(Table, mark, body.Select(row => row[column]), others: []);
        var (travel, isListed) = (new TravelTable(Table, Places, unit), new bool[Places.Count]);
        Array.Fill(travel.Entries, double.NaN);
        foreach (var row in body)
        {
            foreach (var (from, to) in index[row[ends.From].Text].SelectMany(_ => index[row[ends.To].Text], ValueTuple.Create))
            {
                var entry = Entry(cells, unit, row[column], row.Line, from, to);
                travel[from, to] = double.IsNaN(travel[from, to]) || travel[from, to] == entry ? entry
                    : throw Table.Fault(row.Line, $"The way {Places.Way(from, to)} is listed twice, and differs.");
                isListed[from] = isListed[to] = true;
            }
        }

        RequireAll(isListed, "row", line: null, index, labels);
        var mirrored = 0;
        foreach (var (from, to) in travel.Pairs)
        {
            var isOneWay = !index.AreOne(from, to) && double.IsNaN(travel[from, to]) && !double.IsNaN(travel[to, from]);
            travel[from, to] = index.AreOne(from, to) ? 0 : isOneWay ? travel[to, from] : travel[from, to];
            mirrored += isOneWay ? 1 : 0;
        }

        travel.Shape = $", from column {Quote.Of(header[column].Text)}"
            + (mirrored > 0 ? $", with {mirrored} ways taken from the way back" : "");
        return travel;
    }
}
