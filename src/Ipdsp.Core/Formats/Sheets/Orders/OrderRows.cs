namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The rows under the header, less those that only serve the eye.</summary>
internal sealed class OrderRows
{
    // Beyond this many characters, columns that play no part in the plan are no longer kept.
    private const long MostText = 40_000_000;

    private static readonly string[] TotalNames =
        ["total", "totals", "grand total", "sum", "summe", "gesamt", "totaal", "soma", "suma", "somme"];

    private readonly Header header;
    private readonly int[] valueColumns;
    private readonly int[] positionColumns;
    private readonly int[] nameColumns;
    private readonly Dictionary<long, string> places = [];
    private long text;

    public OrderRows(Header header, InstanceOptions options, SheetFaults faults)
    {
        this.header = header;
        int[] ColumnsOf(Func<Role, bool> isWanted) => [.. header.Headings
            .Where(heading => heading.Rank < Heading.Vague && isWanted(heading.Role)).Select(heading => heading.Column)];
        (valueColumns, positionColumns) =
            (ColumnsOf(role => role > Role.Name), ColumnsOf(role => role is >= Role.X and <= Role.Position));
        Id = header[Role.Id] is { Rank: < Heading.Vague } id ? id : header[Role.Name] ?? IdByCells();
        nameColumns = [.. header.Headings.Where(heading => heading.Role is Role.Id or Role.Name).Append(Id).OfType<Heading>()
            .Select(heading => heading.Column)];
        Headings = new(header);
        header.Table.Head.Where(row => row.Line < header.Row.Line && OrderHeadings.IsDay(OrderHeadings.TextOf(row) ?? ""))
            .TakeLast(1).ToList().ForEach(Headings.Add);
        var most = options.Matrix is null ? Limits.Customers : Limits.CustomersWithMatrix;
        foreach (var row in header.Table.RowsAfter(header.Row.Line).Where(row => Fits(row, faults)))
        {
            Sort(Trimmed(row), faults);
            if (Rows.Count > most + 1 || Headings.Count > most)
            {
                throw header.Table.Fault(row.Line, options.Matrix is null ? Refusals.TooManyCustomers : Refusals.MatrixTooLarge);
            }
        }

        (All, Profiles) = ([.. Rows], new(Rows, PlaceOf));
    }

    /// <summary>Null if no column names the rows.</summary>
    public Heading? Id { get; }

    /// <summary>The orders, and the plant if it has a row.</summary>
    public IReadOnlyList<Row> All { get; }

    /// <summary>Those of them that are still to be planned.</summary>
    public List<Row> Rows { get; } = [];

    public ColumnProfiles Profiles { get; }

    public OrderHeadings Headings { get; }

    /// <summary>The columns that are not ignored, and whose header gives them no sure role.</summary>
    public IEnumerable<int> FreeColumns => Enumerable.Range(0, All.Select(row => row.Cells.Length).DefaultIfEmpty().Max())
        .Where(column => column != Id?.Column && !header.Ignores(column) && header.At(column) is not { Rank: < Heading.Vague });

    /// <summary>A row of units right under the header.</summary>
    public Row? Units { get; private set; }

    /// <summary>A last row that is called "total", or has no id. It is for the reader to see that it adds up.</summary>
    public Row? Total { get; private set; }

    public static bool IsTotalName(Cell cell) => TotalNames.Contains(cell.Text.TrimEnd(':').ToLowerInvariant());

    /// <summary>The fault of a row of text that has more cells than its header; null if it fits.</summary>
    public static InputException? Overflow(Row row, Header header) =>
        header.Table.Separator is not null && row.Cells.Skip(header.Row.Cells.Length).Any(cell => !cell.IsBlank)
            ? header.Table.Fault(row.Line, $"The row has {row.Cells.Length} cells, but the header has " +
                $"{header.Row.Cells.Length}. A name or a number that holds the separator must stand in quotes.")
            : null;

    public string IdOf(Row row) => TypedId(row) is { IsBlank: false } id ? id.Text : $"row {row.Line}";

    public Cell TypedId(Row row) => Id is null ? Cell.Blank : row[Id.Column];

    public IEnumerable<string> NamesOf(Row row) => nameColumns.Select(column => row[column].Text);

    /// <summary>Equal for the rows of one customer.</summary>
    public string PlaceOf(Row row) => places.TryGetValue(row.Line, out var place) ? place
        : places[row.Line] = PositionOf(row) ?? IdOf(row);

    /// <summary>Before rows are left out: gives their customer's place and hours to a row of its own that lacks them.</summary>
    public void HandOver(Predicate<Row> isLeaving)
    {
        int[] own =
            [.. header.Headings.Where(heading => heading.Role is Role.Opens or Role.Closes or Role.Window or Role.ServiceTime)
            .Select(heading => heading.Column).Concat(positionColumns)];
        var leaving = Rows.FindAll(isLeaving).ToLookup(IdOf);
        foreach (var (index, row) in Rows.Index().Where(each => !isLeaving(each.Item)).ToList())
        {
            if (leaving[IdOf(row)].FirstOrDefault(other =>
                (PositionOf(row) ?? PositionOf(other)) == PositionOf(other)) is { } first)
            {
                Rows[index] = row with
                {
                    Cells = [.. Enumerable.Range(0, Math.Max(row.Cells.Length, first.Cells.Length))
                        .Select(column => row[column].IsBlank && own.Contains(column) ? first[column] : row[column])],
                };
            }
        }
    }

    private string? PositionOf(Row row) => positionColumns.Any(column => !row[column].IsBlank)
        ? string.Join(' ', positionColumns.Select(column => row[column].Text))
        : null;

    // Without columns of positions, a lone name is a customer who orders nothing.
    private bool IsHeading(Row row) =>
        OrderHeadings.TextOf(row) is { } word && (OrderHeadings.IsDay(word) || StatusWords.IsOver(word)
        || (positionColumns.Length > 0 && Total is null && word.Length <= 40 && !IsTotalName(new(word))
            && !PlantRow.IsLikePlantName(word)
            && (!row[0].IsBlank || !TypedId(row).IsBlank)));

    // The first column of names or codes that no two places share.
    private Heading? IdByCells()
    {
        var top = header.Table.Head.Where(row => row.Line > header.Row.Line && row.Cells.Count(cell => cell.HasDigit) > 1)
            .ToList();
        string Own(Row row) => PositionOf(row) ?? $"{row.Line}";
        bool Names(int column) => !header.Ignores(column) && header.At(column) is null or { Role: Role.Id }
            && header.TopicOf(column) is Topic.Unknown or Topic.Description
            && top.GroupBy(row => row[column].Text).All(rows => rows.DistinctBy(Own).Count() == 1)
            && new ColumnProfile(column, top, Own) is { HasGaps: false } cells
            && (cells.IsNumeric ? Topics.IsCode(header.Row[column].Text) && !cells.VariesByLine
                : cells.Content == Content.Text || cells.Values.Any(PlantRow.IsPlantName));
        return top.Count == 0 ? header[Role.Id] : Enumerable.Range(0, Math.Min(Header.MostColumns, header.Row.Width)).Where(Names)
            .OrderBy(column => !top.Exists(row => PlantRow.IsPlantName(row[column].Text)))
            .Select(column => header.Guess(Role.Id, column)).FirstOrDefault();
    }

    private bool Fits(Row row, SheetFaults faults)
    {
        if (Overflow(row, header) is { } fault)
        {
            faults.Add((text += MostText / 1_000) < 2 * MostText ? fault : throw fault, kind: this);
            return false;
        }

        return true;
    }

    private Row Trimmed(Row row)
    {
        var cells = row.Cells[..Math.Min(Header.MostColumns, row.Width)];
        if ((text += cells.Sum(cell => 16 + cell.Text.Length)) > MostText)
        {
            header.Table.File.Warn("The sheet holds too much text, so not all unused columns come through to the stops.");
            cells = cells[..Math.Min(cells.Length, header.Headings.Select(heading => heading.Column + 1).DefaultIfEmpty().Max())];
        }

        return row with { Cells = cells };
    }

    private void Sort(Row row, SheetFaults faults)
    {
        if (valueColumns.Length > 0 && valueColumns.All(column => row[column] == header.Row[column]))
        {
            return; // The header again, as at the top of each printed page.
        }

        var (id, isEmpty) = (TypedId(row), valueColumns.Length > 0 && valueColumns.All(column => row[column].IsBlank));
        if (Rows.Count == 0 && Units is null && IsUnits(row))
        {
            Units = row;
        }
        else if (IsHeading(row))
        {
            Headings.Add(row);
        }
        else if (isEmpty && (id.IsBlank || Total is not null) && !PlantRow.IsNamedSo(row, this))
        {
            header.Table.File.Warn("Rows with neither an order nor a position are ignored.");
        }
        else if (Total is { } total && !PlantRow.IsNamedSo(row, this))
        {
            faults.Add(header.Table.Fault(total.Line, TypedId(total).IsBlank
                ? "The id is empty. Give each order one."
                : $"{Quote.Of(IdOf(total))} looks like a row of totals, but orders follow it. Remove or rename it."),
                kind: TotalNames);
            Total = null;
            Sort(row, faults);
        }
        else if (id.IsBlank ? Id is not null && positionColumns.All(column => row[column].IsBlank)
            && !PlantRow.IsNamedSo(row, this)
            : IsTotalName(id))
        {
            Total = row;
        }
        else
        {
            Rows.Add(row);
        }
    }

    private bool IsUnits(Row row) => !valueColumns.Any(column => row[column].HasDigit && row[column].AsUnit != "m3")
        && valueColumns.Any(column =>
            !row[column].IsBlank && (TypedId(row).IsBlank || Formats.Units.IsKnown(row[column].AsUnit!)));
}
