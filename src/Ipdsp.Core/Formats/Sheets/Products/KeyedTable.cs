namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// What the tables of products, lines and changeovers share: a row for each, and a column for each of its keys.
/// </summary>
internal sealed class KeyedTable<TOwner>
{
    private readonly IReadOnlyList<Key<TOwner>> keys;
    private readonly KeyColumns<TOwner> stated;
    private readonly Dictionary<Role, Column?> columns;
    private readonly string thing;

    /// <param name="naming">The role of the column that names the rows.</param>
    public KeyedTable(Header header, IReadOnlyList<Key<TOwner>> keys, Role naming, int most, string thing)
    {
        (Header, this.keys, this.thing) = (header, keys, thing);
        var name = header[naming] ?? throw header.Fault(
            $"No column holds {naming.Noun()}. The columns are {header.ListColumns()}.",
            new Answer("Name it", GivenColumn.Unknown(naming)));
        Listed = new(header, name.Column, most, thing);
        Choice = new(header, Rows, Listed.UnitRow, Listed.IdOf);
        Names = Choice.Use(name);
        Choice.Settle(naming);
        columns = RoleNames.RolesOf(keys).ToDictionary(role => role, Choice.Take);
        stated =
            new(keys.Where(key => key.Kind != Kind.Names), role => columns[role], _ => throw new InvalidOperationException());
        foreach (var row in Rows.Where(row => Names[row].IsBlank || Names[row] == Cell.Uncalculated).ToList())
        {
            Names.Fault(row, "must be given");
            Rows.Remove(row);
        }
    }

    public Header Header { get; }

    public ListedRows Listed { get; }

    public List<Row> Rows => Listed.Rows;

    public ColumnChoice Choice { get; }

    public Column Names { get; }

    /// <summary>The column of a key; null if there is none.</summary>
    public Column? this[string key] => columns[RoleNames.RoleOf(keys.First(each => each.Name == key))];

    public TOwner Fill(TOwner owner, Row row) => stated.Fill(owner, row);

    /// <summary>Names the rows that leave a key empty which others state.</summary>
    public void WarnOfGaps(string key, Predicate<Row> matters, string outcome)
    {
        if (this[key] is { } column && Rows.Exists(row => !column[row].IsVoid)
            && Rows.FindAll(row => column[row].IsVoid && matters(row)) is [var first, ..] gaps)
        {
            Header.Table.Warn(first.Line, $"{column.Heading.Quoted} has no value for {Listed.Names(gaps)}, {outcome}.");
        }
    }

    /// <summary>Asks about the columns without a role that could change the plan, and says how the others were read.</summary>
    /// <param name="others">The roles that are no key's, and have no column.</param>
    public void Conclude(params Role[] others)
    {
        var unused = new UnusedColumns(Choice, new(Rows));
        bool Suits(Role role, ColumnProfile cells) => RoleNames.KindOf(role) switch
        {
            _ when role is Role.ShiftStart or Role.ShiftEnd => cells.Content == Content.ClockTimes,
            Kind.Label or Kind.Names => cells.Content is Content.Labels or Content.Text,
            var kind => (kind == Kind.Duration || cells.Content != Content.ClockTimes)
                && cells.Values.Any(text => new Cell(text).HasDigit),
        };
        foreach (var cells in unused.Open.Where(cells => unused.CouldChangeThePlan(cells)
            || (cells.IsNumeric && !unused.Describes(cells) && !Topics.Code.Match(Header.TextOf(cells.Column)))))
        {
            var uses = columns.Where(each => each.Value is null).Select(each => each.Key).Concat(others)
                .Where(role => Suits(role, cells)).Select(role => Header.Use(role, cells.Column));
            Choice.Ask(
                [cells.Column],
                $"The column {Header.Quoted(cells.Column)} ({cells.Examples}) could change the plan, and has no role.",
                [Header.Ignore("Plan without it", cells.Column), .. uses]);
        }

        Choice.Conclude(Prose.Count(Rows.Count, thing), "Not used");
    }
}
