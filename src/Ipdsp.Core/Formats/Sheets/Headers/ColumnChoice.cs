namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Chooses the column for each role of a table, asks where two could be meant, and says what became of every column.
/// </summary>
internal sealed class ColumnChoice(Header header, IReadOnlyList<Row> rows, Row? units, InstanceOptions options,
    SheetFaults faults)
{
    private const int MostDoubts = 3;

    private static readonly Role[] Degrees =
    [
        Role.Latitude, Role.Longitude, Role.PlantLatitude, Role.PlantLongitude, Role.Position,
        Role.StartLatitude, Role.StartLongitude, Role.EndLatitude, Role.EndLongitude,
    ];

    private readonly List<Column> used = [];
    private readonly HashSet<int> asked = [];

    private enum Verdict
    {
        Harmless,
        Doubtful,
        Rule,
    }

    public Header Header => header;

    /// <summary>Tells, from its header and its distinct cells, a column that states a rule in this kind of table alone.</summary>
    public Func<HeaderWords, IReadOnlyList<string>, bool>? IsOwnRule { get; init; }

    /// <summary>The columns that have a name, play no part and are not ignored.</summary>
    public IEnumerable<int> Unused => Enumerable.Range(0, Math.Min(Header.MostColumns, header.Row.Cells.Length)).Where(column =>
        !header.Row[column].IsBlank && !header.Ignores(column) && !used.Exists(each => each.Heading.Column == column));

    public IEnumerable<Cell> Cells(int column) => rows.Select(row => row[column]).Where(cell => !cell.IsVoid);

    /// <summary>The columns that could hold a role, the likeliest first. If the user has named any, those alone.</summary>
    public List<Heading> Candidates(Role role) => [.. (header[role] is { IsGiven: true }
        ? header.All(role).Where(heading => heading.IsGiven)
        : header.All(role).Where(IsBorneOut).Concat(role == Role.Available ? CountsThatSayYesOrNo() : [])).Select(WithUnit)];

    public Column? Take(Role role)
    {
        var candidates = Candidates(role);
        var rivals = candidates.FindAll(heading => heading.Rank == candidates[0].Rank && Cells(heading.Column).Any());
        if (rivals is [var first, var second, ..])
        {
            Ask(rivals, $"Both {first.Quoted} and {second.Quoted} could be {role.Noun()}, and only one can be kept. " +
                "Choose with --column, and leave the other out with --ignore.",
                [first.As(), .. rivals.Skip(1).Select(rival => Ignoring(rival.Column))]);
        }

        return rivals.Concat(candidates).FirstOrDefault() is { } chosen ? Use(chosen) : null;
    }

    public Column Use(Heading heading)
    {
        // Positions are pasted from maps, with a point in any country, so they say nothing of the other numbers.
        var numbers =
            header.Headings.Where(each => each.Role is not (Role.Id or Role.Name or Role.Vehicle) && !Degrees.Contains(each.Role))
            .Where(each => used.Exists(column => column.Heading.Column == each.Column))
            .SelectMany(each => Cells(each.Column));
        var reader = new CellReader(header.Table, options.DecimalMark, Cells(heading.Column), numbers)
        {
            MayBeFine = heading.Role is Role.X or Role.Y,
        };
        used.Add(new Column(WithUnit(heading), header, reader, faults));
        return used[^1];
    }

    public void Ask(IEnumerable<Heading> about, string question, params Cure[] cures)
    {
        asked.UnionWith(about.Select(heading => heading.Column));
        faults.Add(header.Fault(question, cures));
    }

    public Cure Ignoring(int column) =>
        new("ignore", header.Row.Cells.Count(cell => cell == header.Row[column]) > 1 ? $"#{column + 1}"
            : header.Row[column].Text);

    /// <summary>Refuses the unused columns that state a rule, warns of those that may, and says how the table was read.</summary>
    public void Conclude(string what, string unusedAre)
    {
        foreach (var column in header.Unmatched)
        {
            var names = header.Row.Cells.Where(cell => !cell.IsBlank).Select(cell => cell.Text).Take(Header.MostColumns);
            faults.Add(header.Fault($"There is no column {Quote.Of(column.Header)}. {Spelling.Suggest(column.Header, names)}"));
        }

        foreach (var guess in used.Select(column => column.Heading).Where(heading => heading.Rank == Heading.Misspelt))
        {
            header.Warn($"The column {guess.Quoted} is taken for a misspelling, and read as {guess.Role.Noun()}.");
        }

        var filled = Unused.Except(asked).Where(column => Cells(column).Any(cell => cell.Text != "0")).ToList();
        var verdicts = filled.ToLookup(Judge);
        foreach (var column in verdicts[Verdict.Rule])
        {
            faults.Add(header.Fault(
                $"The column {Quote.Of(header.Row[column].Text)} looks like a rule, and the plan would not keep it. " +
                "Say what it holds with --column, or plan without it with --ignore.", Ignoring(column)));
        }

        WarnOf([.. verdicts[Verdict.Doubtful].Select(column => Quote.Of(header.Row[column].Text))]);

        header.Table.Explain($"{what}. {string.Join("; ", used.Select(column => column.Reading))}.");
        if (Unused.Any())
        {
            header.Table.Explain($"{unusedAre}: {Prose.List([.. Unused.Select(column => Quote.Of(header.Row[column].Text))])}.");
        }
    }

    private Heading WithUnit(Heading heading) => heading with { Unit = heading.Unit ?? units?[heading.Column].AsUnit };

    // "Available" heads a count as well as a yes or no.
    private IEnumerable<Heading> CountsThatSayYesOrNo() => header.All(Role.Count)
        .Where(heading => !heading.IsGiven && SaysYesOrNo(heading)).Select(heading => heading with { Role = Role.Available });

    private bool SaysYesOrNo(Heading heading) => Cells(heading.Column).Any() && Cells(heading.Column).All(YesOrNo.IsWord);

    private bool IsBorneOut(Heading heading) => heading.Role switch
    {
        Role.Id or Role.Vehicle => true,
        Role.Position => Cells(heading.Column).Take(5).Any(cell => Column.PositionIn(cell.Text) is not null),
        Role.Count when SaysYesOrNo(heading) => false,
        Role.Available => Cells(heading.Column).Any(cell => YesOrNo.In(cell) is not null),
        _ when heading.Rank < 2 => true,
        Role.Opens or Role.Closes or Role.Window or Role.ShiftStart or Role.ShiftEnd or Role.Shift
            when heading.Rank >= Heading.Vague =>
            Cells(heading.Column).Take(5).Any(cell => TypedStretch.Parse(cell.Text) is { IsRange: var isRange }
                && (isRange || heading.Role is not (Role.Window or Role.Shift))),
        Role.Demand or Role.Capacity or Role.ServiceTime or Role.ShelfLife =>
            Cells(heading.Column).Any(cell => cell.HasDigit || cell == Cell.Uncalculated),
        _ => true,
    };

    private Verdict Judge(int column)
    {
        var (text, role) = (header.Row[column].Text, header.Headings.FirstOrDefault(heading => heading.Column == column)?.Role);
        var words = text.Length < 200 ? HeaderWords.Split(text) : [];
        var cells = Cells(column).Select(cell => cell.Text).Distinct().Take(20).ToList();
        var holdsHours = cells.TrueForAll(cell => TypedStretch.Parse(cell) is { IsRange: true, IsOnClock: true });
        if (role is Role.Id or Role.Vehicle or Role.X or Role.Y or Role.Latitude or Role.Longitude or Role.Position)
        {
            return Verdict.Harmless;
        }

        if (holdsHours || (words.Any(Vocabularies.RuleWords.Contains) && (cells.Count > 1 || cells[0].Contains(':')))
            || (role is Role.Available && cells.Count > 1)
            || (words.Length > 0 && IsOwnRule?.Invoke(HeaderWords.Of(text), cells) == true))
        {
            return Verdict.Rule;
        }

        return role is not null || words.Any(Vocabularies.RuleWords.Contains) || RuleWords.RuleIn(text) is not null
            || (cells.Count > 1 && cells.TrueForAll(cell => ClockTime.Parse(cell) is not null))
            ? Verdict.Doubtful
            : Verdict.Harmless;
    }

    private void WarnOf(List<string> doubtful)
    {
        if (doubtful.Count > MostDoubts)
        {
            header.Warn($"The columns {Prose.List(doubtful)} may state rules, but the plan does not use them. " +
                "--column would name their roles.");
            return;
        }

        doubtful.ForEach(name =>
            header.Warn($"The column {name} may state a rule, but the plan does not use it. --column would name its role."));
    }
}
