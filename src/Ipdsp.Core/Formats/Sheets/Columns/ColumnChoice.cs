namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Chooses the column for each role of a table, asks where two could be meant, and says what became of every column.
/// </summary>
internal sealed class ColumnChoice(Header header, IReadOnlyList<Row> rows, Row? units, Func<Row, string> nameOf)
{
    private static readonly Role[] Degrees =
    [
        Role.Latitude, Role.Longitude, Role.PlantLatitude, Role.PlantLongitude, Role.Position,
        Role.StartLatitude, Role.StartLongitude, Role.EndLatitude, Role.EndLongitude,
    ];

    private readonly List<Column> used = [];
    private readonly HashSet<int> settled = [];

    public Header Header => header;

    /// <summary>The columns that play no part and are not ignored, with a name or without.</summary>
    public IEnumerable<int> Unused => Enumerable
        .Range(0, Math.Min(Header.MostColumns, rows.Select(row => row.Cells.Length).Append(header.Row.Cells.Length).Max()))
        .Where(column => (header.At(column) is { IsGiven: true } || !header.Ignores(column))
            && !used.Exists(each => each.Index == column));

    /// <summary>Those of them that neither a question nor the user has spoken of.</summary>
    public IEnumerable<int> Open =>
        Unused.Where(column => !settled.Contains(column) && header.At(column) is not { IsGiven: true });

    public bool IsSettled(int column) => settled.Contains(column);

    public IEnumerable<Cell> Cells(int column) => rows.Select(row => row[column]).Where(cell => !cell.IsVoid);

    /// <summary>The columns that could hold a role, the likeliest first. If the user has named any, those alone.</summary>
    public List<Heading> Candidates(Role role) => [.. (header.IsGiven(role)
        ? header.All(role).Where(heading => heading.IsGiven)
        : header.All(role).Where(FitsItsCells).Concat(role == Role.Available ? CountsThatSayYesOrNo() : [])).Select(WithUnit)];

    /// <summary>The likeliest column. Any other that says something else is asked about, unless the user has chosen.</summary>
    public Column? Take(Role role) => Take(role, Candidates(role));

    public Column? Take(Role role, List<Heading> candidates)
    {
        var filled = candidates.FindAll(heading => Cells(heading.Column).Any());
        var rivals = filled.FindAll(heading =>
            heading == filled[0] || rows.Any(row => row[heading.Column] != row[filled[0].Column]));
        if (rivals.Count > 1)
        {
            // Of two closing times, the sooner is likelier to be the one for deliveries.
            rivals = role == Role.Closes ? [.. rivals.OrderBy(heading => Cells(heading.Column).Average(MinutesOf))] : rivals;
            var columns = rivals.ConvertAll(heading => heading.Column);
            Ask(columns,
                $"{(columns.Count == 2 ? "Both" : "Each of")} {header.Quoted(columns)} could be {role.Noun()}, " +
                    "and only one can be kept.",
                [.. columns.Select(column => new Answer($"Keep {header.Quoted(column)} alone", header.As(role, column))
                    .And(columns.Except([column]).Select(header.Ignoring))),
                .. role == Role.Window
                    ? [new("Any of them will do", [.. columns.Select(column => header.As(role, column))])]
                    : Array.Empty<Answer>()]);
        }

        var chosen = rivals.Concat(candidates).FirstOrDefault();
        Settle(chosen is null ? [] : (chosen.IsGiven ? header.All(role) : candidates).Select(heading => heading.Column));
        return chosen is null ? null : Use(chosen);
    }

    public Column Use(Heading heading)
    {
        // Positions are pasted from maps, with a point in any country, so they say nothing of the other numbers.
        var numbers = used.Select(column => column.Heading)
            .Where(each => each.Role
                is not (Role.Id or Role.Name or Role.Vehicle or Role.Product or Role.ProductName or Role.Line
                or Role.Plant or Role.Skills or Role.VehicleSkills)
                && !Degrees.Contains(each.Role))
            .SelectMany(each => Cells(each.Column));
        var reader = new CellReader(header.Table, header.Options.DecimalMark, Cells(heading.Column), numbers)
        {
            MayBeFine = heading.Role is Role.X or Role.Y,
        };
        used.Add(new Column(WithUnit(heading), header, reader, nameOf));
        return used[^1];
    }

    /// <summary>Spares columns the question that an unused one would get.</summary>
    public void Settle(IEnumerable<int> columns) => settled.UnionWith(columns);

    public void Settle(Role role) => Settle(header.All(role).Select(heading => heading.Column));

    public void Ask(IEnumerable<int> about, string question, params Answer[] choices)
    {
        Settle(about);
        header.Report(question, choices);
    }

    /// <summary>Refuses the names that the user gave in vain, and says how the table was read.</summary>
    public void Conclude(string what, string unusedAre)
    {
        foreach (var (given, columns) in header.Unclear)
        {
            Answer[] sum = given.Role == Role.Demand && columns.Length > 0 ? [header.Sum(columns)] : [];
            var cause = columns is [var first, ..]
                ? $"The columns {Prose.List([.. columns.Select(header.Key)])} share the header {Quote.Of(header.TextOf(first))}."
                : $"There is no column {Quote.Of(given.Header)}. {Spelling.Suggest(given.Header, header.Texts)}";
            header.Report(cause, [.. sum, .. columns.Select(column => header.Use(given.Role, column))]);
        }

        foreach (var guess in used.Select(column => column.Heading).Where(heading => heading.Rank == Heading.Misspelt))
        {
            header.Warn($"The column {guess.Quoted} is taken for a misspelling, and read as {guess.Role.Noun()}.");
        }

        var readings = used.OrderBy(column => column.Heading.Column).Select(column => column.Reading);
        header.Table.Explain($"{what}. {string.Join("; ", readings)}.");
        if (Unused.Where(column => !header.Row[column].IsBlank).ToList() is [_, ..] unused)
        {
            header.Table.Explain($"{unusedAre}: {Quote.List(unused.Select(header.TextOf))}.");
        }
    }

    private static double MinutesOf(Cell cell) => TypedWindow.Moments(cell).LastOrDefault() ?? 0;

    private Heading WithUnit(Heading heading) => heading with
    {
        Unit = heading.Unit ?? units?[heading.Column].AsUnit
            ?? (heading.Role is Role.Demand or Role.Capacity or Role.ProductLoad or Role.Pickup
            ? Cells(heading.Column).Take(Cell.Sample).Select(cell => cell.Suffix).FirstOrDefault(Units.IsOfLoad)
            : null),
    };

    // "Available" heads a count as well as a yes or no.
    private IEnumerable<Heading> CountsThatSayYesOrNo() => header.All(Role.Count)
        .Where(heading => !heading.IsGiven && SaysYesOrNo(heading)).Select(heading => heading with { Role = Role.Available });

    private bool SaysYesOrNo(Heading heading) => Cells(heading.Column).Any() && Cells(heading.Column).All(YesOrNo.IsWord);

    private bool FitsItsCells(Heading heading) => heading.Role switch
    {
        Role.Id or Role.Vehicle => true,
        Role.Position => Cells(heading.Column).Take(Cell.SmallSample).Any(cell => Column.PositionIn(cell.Text) is not null),
        Role.Count when SaysYesOrNo(heading) => false,
        Role.Available => Cells(heading.Column).Any(cell => YesOrNo.In(cell) is not null),

        // A 0 or a 1 may say yes or no, and a header "Pickup" stands over times and places too.
        Role.Pickup => !Cells(heading.Column).All(cell => cell.Text is "0" or "1")
            && Cells(heading.Column).Take(Cell.Sample).Count(cell => cell.WithoutSuffix.Value is not null) is > 0 and var amounts
            && 2 * amounts >= Cells(heading.Column).Take(Cell.Sample).Count(),
        Role.Break => !SaysYesOrNo(heading),
        Role.Closed => Cells(heading.Column).Take(Cell.SmallSample).Any(cell => TypedWindow.Ranges(cell.Text).Count > 0),
        _ when heading.Rank <= Heading.Usual => true,
        Role.Opens or Role.Closes or Role.Window or Role.ShiftStart or Role.ShiftEnd or Role.Shift
            when heading.Rank >= Heading.Vague =>
            Cells(heading.Column).Take(Cell.SmallSample).Any(cell => TypedWindow.Ranges(cell.Text).Count > 0
                || (TypedWindow.Parse(cell.Text) is not null && heading.Role is not (Role.Window or Role.Shift))),
        Role.Demand or Role.Capacity or Role.Speed or Role.ServiceTime or Role.ShelfLife or (>= Role.X and <= Role.Longitude) =>
            Cells(heading.Column).Any(cell => cell.HasDigit || cell == Cell.Uncalculated),
        _ => true,
    };
}
