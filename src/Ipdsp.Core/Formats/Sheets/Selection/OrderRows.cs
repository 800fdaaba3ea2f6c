namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The rows under the header, less those that only serve the eye.</summary>
internal sealed class OrderRows : SheetRows
{
    // Beyond this many characters, columns that play no part in the plan are dropped.
    private const long MostText = 40_000_000;

    // What a cell and a row's fault count towards it, so that neither empty cells nor faults can fill the memory.
    private const long TextPerCell = 16;
    private const long TextPerFault = MostText / 1_000;

    private readonly int[] valueColumns;
    private readonly int[] positionColumns;
    private readonly int[] nameColumns;
    private readonly Dictionary<long, string> places = [];
    private long text;

    public OrderRows(Header header)
        : base(header)
    {
        valueColumns = header.ColumnsOf(heading => heading is { IsSure: true, Role: > Role.Name });
        positionColumns = header.ColumnsOf(heading => heading is { IsSure: true, IsPosition: true });
        Id = CustomerColumn() ?? (header[Role.Id] is { IsSure: true } id ? id : header[Role.Name] ?? IdByCells());
        nameColumns = header.ColumnsOf(heading => heading.Role is Role.Id or Role.Name);
        header.Table.Head.Where(row => row.Line < header.Row.Line && GroupTitles.IsDay(GroupTitles.TextOf(row) ?? ""))
            .TakeLast(1).ToList().ForEach(Groups.Add);
        var (most, refusal) = header.Vocabulary.IsProduct is not null ? (Limits.Items, Refusals.TooManyItems)
            : header.Options.Matrix is null ? (Limits.Customers, Refusals.TooManyCustomers)
            : (Limits.CustomersWithMatrix, Refusals.MatrixTooLarge);
        foreach (var row in header.Body)
        {
            if (Overflow(row) is { } fault)
            {
                header.Table.Faults.Add((text += TextPerFault) < 2 * MostText ? fault : throw fault, kind: this);
                continue;
            }

            Classify(Trimmed(row));
            if (Rows.Count > most + 1 || Groups.Count > most)
            {
                throw header.Table.Fault(row.Line, refusal);
            }
        }

        (All, Profiles) = ([.. Rows], new(Rows, PlaceOf));
    }

    /// <summary>The orders, and the plant if it has a row.</summary>
    public IReadOnlyList<Row> All { get; }

    public ColumnProfiles Profiles { get; }

    public GroupTitles Groups { get; } = new();

    /// <summary>The columns that are not ignored, and whose header gives them no sure role.</summary>
    public IEnumerable<int> FreeColumns => Enumerable.Range(0, All.Select(row => row.Cells.Length).DefaultIfEmpty().Max())
        .Where(column => column != Id?.Column && !Header.Ignores(column) && Header.At(column) is not { IsSure: true });

    /// <summary>A last row that is called "total", or has no id. It is for the reader to see that it adds up.</summary>
    public Row? Total { get; private set; }

    public IEnumerable<string> NamesOf(Row row) => nameColumns.Select(column => row[column].Text).Append(TypedId(row).Text);

    public bool IsCalledPlant(Row row) => NamesOf(row).Any(PlantNames.IsSure);

    public bool HasNoDemand(Row row) => Header.Amounts.All(heading => row[heading.Column].IsVoidOrZero);

    /// <summary>Equal for the rows of one customer.</summary>
    public string PlaceOf(Row row) => places.TryGetValue(row.Line, out var place) ? place
        : places[row.Line] = PositionOf(row) ?? IdOf(row);

    /// <summary>Before rows are left out: gives their customer's place and hours to a row of its own that lacks them.</summary>
    public void PassOnPlaceAndHours(Predicate<Row> isLeaving)
    {
        int[] own = [.. positionColumns,
            .. Header.ColumnsOf(heading => heading.Role is Role.Opens or Role.Closes or Role.Window or Role.ServiceTime)];
        var leaving = Rows.FindAll(isLeaving).ToLookup(IdOf);
        foreach (var (index, row) in Rows.Index().Where(each => !isLeaving(each.Item)).ToList())
        {
            if (leaving[IdOf(row)].FirstOrDefault(other => PositionOf(row) is not { } at || at == PositionOf(other)) is { } first)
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
    private bool IsGroupTitle(Row row) =>
        GroupTitles.TextOf(row) is { } word && (GroupTitles.IsDay(word) || StatusWords.IsOver(word)
        || (positionColumns.Length > 0 && Total is null && word.Length <= Cell.LongestLabel && !IsTotalName(new(word))
            && !PlantNames.Like.Match(word) && (!row[0].IsBlank || !TypedId(row).IsBlank)));

    // Where the rows are order lines, a shop gets one stop however they are numbered.
    private Heading? CustomerColumn() => Header.IsGiven(Role.Id) ? null
        : Header.Table is JoinedTable { Customers.Key: var key } ? Header.At(key) ?? Header.Guess(Role.Id, key)
        : Header.Vocabulary.IsProduct is null ? null
        : Header.All(Role.Id).FirstOrDefault(heading => heading.IsSure && Topics.Customer.Match(heading.Text));

    // The first column of names or codes that no two places share.
    private Heading? IdByCells()
    {
        var top = Header.Top.FindAll(row => row.Cells.Count(cell => cell.HasDigit) > 1);
        string Own(Row row) => PositionOf(row) ?? $"{row.Line}";
        bool Names(int column) => !Header.Ignores(column) && Header.At(column) is null or { Role: Role.Id }
            && Header.TopicOf(column) is Topic.Unknown or Topic.Description
            && top.GroupBy(row => row[column].Text).All(rows => rows.DistinctBy(Own).Count() == 1)
            && new ColumnProfile(column, top, Own) is { HasGaps: false } cells
            && (cells.IsNumeric ? Topics.Code.Match(Header.TextOf(column)) && !cells.VariesByLine
                : cells.Content == Content.Text || cells.Values.Any(PlantNames.IsSure));
        return top.Count == 0 ? Header[Role.Id] : Enumerable.Range(0, Math.Min(Header.MostColumns, Header.Row.Width)).Where(Names)
            .OrderBy(column => !top.Exists(row => PlantNames.IsSure(row[column].Text)))
            .Select(column => Header.Guess(Role.Id, column)).FirstOrDefault();
    }

    private Row Trimmed(Row row)
    {
        var cells = row.Cells[..Math.Min(Header.MostColumns, row.Width)];
        if ((text += cells.Sum(cell => TextPerCell + cell.Text.Length)) > MostText)
        {
            Header.Table.File.Warn("The sheet holds too much text, so not all unused columns come through to the stops.");
            cells = cells[..Math.Min(cells.Length, Header.Headings.Select(heading => heading.Column + 1).DefaultIfEmpty().Max())];
        }

        return row with { Cells = cells };
    }

    private void Classify(Row row)
    {
        if (valueColumns.Length > 0 && valueColumns.All(column => row[column] == Header.Row[column]))
        {
            return; // The header again, as at the top of each printed page.
        }

        var (id, isEmpty) = (TypedId(row), valueColumns.Length > 0 && valueColumns.All(column => row[column].IsBlank));
        if (Rows.Count == 0 && UnitRow is null && IsUnits(row))
        {
            UnitRow = row;
        }
        else if (row.Line == JoinedTable.NoLine)
        {
            Rows.Add(row);
        }
        else if (IsGroupTitle(row))
        {
            Groups.Add(row);
        }
        else if (isEmpty && (id.IsBlank || Total is not null) && !IsCalledPlant(row))
        {
            Header.Table.File.Warn("Rows with neither an order nor a position are ignored.");
        }
        else if (Total is { } total && !IsCalledPlant(row))
        {
            Header.Table.Report(nameof(Total), total, TypedId(total).IsBlank
                ? "The id is empty. Give each order one."
                : $"{Quote.Of(IdOf(total))} looks like a row of totals, but orders follow it. Remove or rename it.");
            Total = null;
            Classify(row);
        }
        else if (id.IsBlank ? Id is not null && PositionOf(row) is null && !IsCalledPlant(row) : IsTotalName(id))
        {
            Total = row;
        }
        else
        {
            Rows.Add(row);
        }
    }

    private bool IsUnits(Row row) => !valueColumns.Any(column => row[column].HasDigit && row[column].AsUnit != "m3")
        && valueColumns.Any(column => !row[column].IsBlank && (TypedId(row).IsBlank || Units.IsKnown(row[column].AsUnit!)));
}
