namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The header of a table: where it is, and what each column seems to hold.</summary>
internal sealed class Header
{
    public const int MostColumns = 500;

    private readonly InstanceOptions options;

    private Header(Table table, Row row, Vocabulary vocabulary, InstanceOptions options, IReadOnlyList<GivenColumn> given)
    {
        (Table, Row, this.options) = (table, row, options);
        var found = given.Select(column => (Given: column, Index: IndexOf(column))).ToLookup(entry => entry.Index >= 0);
        Unmatched = [.. found[false].Select(entry => entry.Given)];
        var named = found[true].Select(entry => new Heading(entry.Index, row[entry.Index].Text, entry.Given.Role, Heading.Given,
            entry.Given.Unit ?? vocabulary.Of(entry.Index, row[entry.Index].Text)?.Unit ?? UnitIn(row[entry.Index].Text)))
                .ToList();
        Headings = [.. named, .. row.Cells.Take(MostColumns).Index()
            .Where(cell => !named.Exists(heading => heading.Column == cell.Index) && !Ignores(cell.Index))
            .Select(cell => vocabulary.Of(cell.Index, cell.Item.Text)).OfType<Heading>()];
    }

    public Table Table { get; }

    /// <summary>Made up, above the first row, if the table has none.</summary>
    public Row Row { get; }

    public IReadOnlyList<Heading> Headings { get; }

    /// <summary>The columns that the user named and that are not here.</summary>
    public IReadOnlyList<GivenColumn> Unmatched { get; }

    /// <summary>How many roles it surely names.</summary>
    public int Roles => Headings.Where(heading => heading.Rank < Heading.Vague).DistinctBy(heading => heading.Role).Count();

    /// <summary>The likeliest column for a role.</summary>
    public Heading? this[Role role] => All(role).FirstOrDefault();

    /// <summary>The row that names the most roles; failing that, the first of the widest. Null for an empty table.</summary>
    public static Header? In(Table table, Vocabulary vocabulary, InstanceOptions options)
    {
        List<GivenColumn> given = [.. options.Columns.Select(text => GivenColumn.Parse(text)
            ?? throw table.File.Fault(
                $"The column {Quote.Of(text)} must be ROLE=HEADER, with one of the roles {RoleNames.Listed}."))
            .Where(column => vocabulary.Roles.Contains(column.Role))];
        var rows = table.Head.Select(row => new Header(table, row, vocabulary, options, given)).ToList();
        var best = rows.MaxBy(header => (header.Roles > 1 ? header.Roles : 0, header.Roles > 1 ? 0 : header.Row.Width));
        return best is not null && best.Headings.All(heading => heading.IsGiven)
            && best.Row.Cells.Count(cell => cell.Number is not null || TypedNumber.Parse(cell.Text) is not null) > 1
            ? new(table, Numbered(best.Row), vocabulary, options, given)
            : best;
    }

    /// <summary>The columns for a role, the likeliest first.</summary>
    public IEnumerable<Heading> All(Role role) =>
        Headings.Where(heading => heading.Role == role).OrderBy(heading => heading.Rank);

    public bool Ignores(int column) =>
        options.Ignore.Any(name => name == $"#{column + 1}" || HeaderWords.AreAlike(name, Row[column].Text));

    public InputException Fault(string message, params Cure[] cures) =>
        Row.Line > 0 ? Table.Fault(Row.Line, message, cures) : Table.Fault(message, cures);

    public void Warn(string message) => Table.Warn(Math.Max(1, Row.Line), message);

    public string ListColumns() =>
        Prose.List([.. Row.Cells.Take(MostColumns).Where(cell => !cell.IsBlank).Select(cell => Quote.Of(cell.Text))], most: 30);

    private static string? UnitIn(string header) =>
        header.Length < 200 && HeaderWords.Of(header).Unit is { } unit && Units.IsKnown(unit) ? unit : null;

    private static Row Numbered(Row first) =>
        new(first.Line - 1, [.. first.Cells.Select((_, column) => new Cell($"#{column + 1}"))]);

    private int IndexOf(GivenColumn column) =>
        Array.FindIndex(Row.Cells, cell => cell.Text == column.Header) is >= 0 and var exact ? exact
        : column.Index is { } index ? index < Row.Cells.Length ? index : -1
        : Array.FindIndex(Row.Cells, 0, Math.Min(MostColumns, Row.Cells.Length), cell =>
            HeaderWords.AreAlike(cell.Text, column.Header));
}
