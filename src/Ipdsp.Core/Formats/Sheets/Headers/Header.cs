namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The header of a table: where it is, and what each column seems to hold.</summary>
internal sealed class Header
{
    /// <summary>Further columns are not looked at, since each is judged by its cells.</summary>
    public const int MostColumns = 500;

    private readonly Lazy<string[]> names;
    private readonly HashSet<string> ignored;
    private readonly Dictionary<int, Heading> byColumn;
    private readonly Dictionary<int, Topic> topics = [];

    private Header(Table table, Row row, Vocabulary vocabulary, InstanceOptions options, IReadOnlyList<GivenColumn> given)
    {
        (Table, Row, Options, Vocabulary) = (table, row, options, vocabulary);
        names = new(() => [.. row.Cells.Take(MostColumns).Select(cell => HeaderWords.Joined(cell.Text))]);
        ignored = [.. options.Ignore.Select(Unscoped).Select(name => name is ['#', ..] ? name : HeaderWords.Joined(name))];
        var named = given.SelectMany(column => Named(column, vocabulary)).ToList();
        Headings = [.. named, .. row.Cells.Take(MostColumns).Index()
            .Where(cell => !named.Exists(heading => heading.Column == cell.Index) && !Ignores(cell.Index))
            .Select(cell => vocabulary.Of(cell.Index, cell.Item.Text)).OfType<Heading>()];
        byColumn = Headings.DistinctBy(heading => heading.Column).ToDictionary(heading => heading.Column);
    }

    public Table Table { get; }

    /// <summary>Made up, above the first row, if the table has none. A header in two rows has the lower one's line.</summary>
    public Row Row { get; }

    /// <summary>By which the table is read.</summary>
    public InstanceOptions Options { get; }

    public Vocabulary Vocabulary { get; }

    public IReadOnlyList<Heading> Headings { get; }

    /// <summary>The columns that say how much is ordered: loads, or quantities of products.</summary>
    public IEnumerable<Heading> Amounts => Headings.Where(heading => heading.Role is Role.Demand or Role.Quantity);

    /// <summary>The first rows under it.</summary>
    public List<Row> Top => Table.HeadAfter(Row.Line);

    /// <summary>All rows under it, read afresh.</summary>
    public IEnumerable<Row> Body => Table.RowsAfter(Row.Line);

    /// <summary>Its cells, up to the limit on columns.</summary>
    public IEnumerable<string> Texts => Row.Cells.Take(MostColumns).Where(cell => !cell.IsBlank).Select(cell => cell.Text);

    /// <summary>The names that the user gave, and that no column has or that several have.</summary>
    public List<(GivenColumn Given, int[] Columns)> Unclear { get; } = [];

    /// <summary>Tells the names that an option would also take for something outside this table.</summary>
    public Func<string, bool> IsShared { get; set; } = _ => false;

    /// <summary>How many roles it surely names.</summary>
    public int Roles => Headings.Where(heading => heading.IsSure).DistinctBy(heading => heading.Role).Count();

    /// <summary>The likeliest column for a role.</summary>
    public Heading? this[Role role] => All(role).FirstOrDefault();

    /// <summary>The row that names the most roles; failing that, the first of the widest. Null for an empty table.</summary>
    public static Header? In(Table table, Vocabulary vocabulary, InstanceOptions options)
    {
        List<GivenColumn> given = [.. options.Columns.Select(text => GivenColumn.Parse(text)
            ?? throw table.File.Fault(
                $"The column {Quote.Of(text)} must be ROLE=HEADER, with one of the roles {RoleNames.Listed}."))
            .Select(vocabulary.Own).OfType<GivenColumn>().Distinct()];
        Header Of(Row row) => new(table, row, vocabulary, options, given);
        var best = table.Head.Select(Of)
            .MaxBy(header => (header.Roles > 1 ? header.Roles : 0, header.Roles > 1 ? 0 : header.Row.Width));
        return best is null ? null
            : best.Headings.All(heading => heading.IsGiven) && best.Row.Cells.Count(cell => cell.Value is not null) > 1
                ? Of(new(best.Row.Line - 1, [.. best.Row.Cells.Select((_, column) => new Cell($"#{column + 1}"))]))
            : StackedHeader.Around(best.Row, table, vocabulary).Select(Of).Prepend(best)
                .MaxBy(header => (header.Roles, -header.Unclear.Count, StackedHeader.NamedColumns(header, best)));
    }

    /// <summary>The columns for a role, the likeliest first.</summary>
    public IEnumerable<Heading> All(Role role) =>
        Headings.Where(heading => heading.Role == role).OrderBy(heading => heading.Rank);

    public bool IsGiven(Role role) => this[role] is { IsGiven: true };

    public int[] ColumnsOf(Func<Heading, bool> isWanted) => [.. Headings.Where(isWanted).Select(heading => heading.Column)];

    public string TextOf(int column) => Row[column].Text;

    public Heading? At(int column) => byColumn.GetValueOrDefault(column);

    public Topic TopicOf(int column) =>
        topics.TryGetValue(column, out var topic) ? topic : topics[column] = Topics.Of(Row[column].Text);

    public bool Ignores(int column) =>
        ignored.Count > 0 && (ignored.Contains($"#{column + 1}") || ignored.Contains(Row[column].Text)
        || (column < names.Value.Length && ignored.Contains(names.Value[column])));

    /// <summary>The columns that an option may mean by a name or by "#3".</summary>
    public int[] Find(string name)
    {
        int[] Where(Func<string, bool> isMeant) =>
            [.. Enumerable.Range(0, Math.Min(MostColumns, Row.Cells.Length)).Where(column => isMeant(Row[column].Text))];
        return Where(text => text == name) is [_, ..] exact ? exact
            : name is ['#', .. var digits] && int.TryParse(digits, out var number)
                ? number > 0 && Table.Head.Any(row => number <= row.Cells.Length) ? [number - 1] : []
            : Where(text => HeaderWords.AreAlike(text, name));
    }

    /// <summary>What options call a column: its header, unless it has none or shares it.</summary>
    public string Key(int column) => !Row[column].IsBlank && !Row[column].Text.Contains('=')
        && names.Value.AsSpan().Count(HeaderWords.Joined(Row[column].Text)) == 1
        ? Row[column].Text
        : $"#{column + 1}";

    /// <summary>The same, for the options that go for every table.</summary>
    public string ScopedKey(int column) => IsShared(Key(column)) ? Vocabulary.Scope + Key(column) : Key(column);

    public string Unscoped(string name) =>
        name.StartsWith(Vocabulary.Scope, StringComparison.OrdinalIgnoreCase) ? name[Vocabulary.Scope.Length..] : name;

    /// <summary>What messages call a column.</summary>
    public string Quoted(int column) => Key(column) is var key && key == Row[column].Text ? Quote.Of(key)
        : Row[column].IsBlank ? key
        : $"{Quote.Of(Row[column].Text)} ({key})";

    public string Quoted(IEnumerable<int> columns, int most = 20) => Prose.List([.. columns.Select(Quoted)], most);

    /// <summary>The option that reads a column in a role, and perhaps in another unit than its own.</summary>
    public OptionValue As(Role role, int column, string? unit = null) =>
        new GivenColumn(role, Vocabulary.Borrowed.Contains(role) ? Vocabulary.Scope + Key(column) : Key(column), unit).Option;

    public Answer Use(Role role, int column) => new($"{Quoted(column)} is {role.Noun()}", As(role, column));

    /// <summary>The answer that adds columns up to one load.</summary>
    public Answer Sum(IEnumerable<int> columns) =>
        new("Add them up", new GivenColumn(Role.Demand, string.Join('+', columns.Select(Term))).Option);

    public OptionValue LeavingOut(int column, string value) => new("leaveOut", $"{ScopedKey(column)}={value}");

    public OptionValue Ignoring(int column) => new("ignore", ScopedKey(column));

    public Answer Ignore(string meaning, params IEnumerable<int> columns) => new(meaning, [.. columns.Select(Ignoring)]);

    public InputException Fault(string message, params Answer[] choices) => Table.Fault(Row.Line, message, choices);

    public void Report(string message, params Answer[] choices) => Table.Report(Row.Line, message, choices);

    public void Warn(string message) => Table.Warn(Math.Max(1, Row.Line), message);

    public string ListColumns() => Quote.List(Texts, most: 30);

    /// <summary>A heading for a column that no name gives a role.</summary>
    public Heading Guess(Role role, int column) => new(column, Row[column].Text, role, Heading.Vague, UnitIn(Row[column].Text));

    private static string? UnitIn(string header) => HeaderWords.Of(header).Unit is { } unit && Units.IsKnown(unit) ? unit : null;

    private string Term(int column) => Key(column).Contains('+') ? $"#{column + 1}" : Key(column);

    // "demand=Rye+Rolls" names several columns, whose sum is one load.
    private IEnumerable<Heading> Named(GivenColumn given, Vocabulary vocabulary)
    {
        var whole = Find(given.Header);
        var isSum = given.Role == Role.Demand && given.Header.Contains('+') && !whole.Any(at => Row[at].Text == given.Header);
        int[][] parts = isSum ? [.. given.Header.Split('+', StringSplitOptions.TrimEntries).Select(Find)] : [whole];
        Unclear.AddRange(parts.Where(columns => columns.Length != 1).Take(1).Select(columns => (given, columns)));
        return parts.Where(columns => columns.Length > 0).Select(columns => columns[0]).Distinct().Select(column =>
        {
            var text = Row[column].IsBlank ? $"#{column + 1}" : Row[column].Text;
            var unit = given.Unit ?? vocabulary.Of(column, text)?.Unit ?? UnitIn(text);
            return new Heading(column, text, given.Role, Heading.Given, unit) { Sum = isSum ? given.Header : null };
        });
    }
}
