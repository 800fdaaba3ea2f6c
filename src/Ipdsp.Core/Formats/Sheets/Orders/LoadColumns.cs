namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Chooses the columns of demand.</summary>
/// <param name="capacities">Those of the table of vehicles; none without one.</param>
internal sealed class LoadColumns(ColumnChoice choice, UnusedColumns unused, IReadOnlyList<Heading> capacities)
{
    // A column of numbers up to this could name vans, and is asked about. A higher limit would ask about small loads.
    private const int MostVanNumber = 3;

    // A sum of more columns makes an option that nobody can check.
    private const int MostSummed = 30;

    private readonly Header header = choice.Header;

    /// <summary>Whether there is a column of demand for each day.</summary>
    public bool HasDays { get; private set; }

    /// <param name="plant">Its row, if it has one.</param>
    /// <param name="day">The one that the user has picked.</param>
    public List<LoadMeasure> Choose(Row? plant, string? day)
    {
        var found = choice.Candidates(Role.Demand);
        var filled = found.FindAll(heading => heading.IsGiven || choice.Cells(heading.Column).Any(cell => cell.Text != "0"));
        found = filled.Count > 0 ? filled : found;
        var chosen = found is [{ IsGiven: true }, ..] ? found
            : ByDay(day, found) ?? (found.Count == 0 ? ByCells(plant) : ByHeader(found));
        choice.Settle(Role.Demand);
        List<LoadMeasure> loads = [.. chosen.GroupBy(heading => heading.Sum ?? $"#{heading.Column}")
            .Select(parts => new LoadMeasure([.. parts.Select(choice.Use)]))];
        return loads.Count <= Limits.Measures ? loads.ConvertAll(load => WithUnits(load, isOnly: loads.Count == 1))
            : throw header.Fault($"There are {loads.Count} columns of demand, but the limit is {Limits.Measures}.");
    }

    private List<Heading> ByHeader(List<Heading> found)
    {
        var matched = capacities.Select(Measures.Of).OfType<string>().SelectMany(kind => Measures.Sole(found, kind)).ToList();
        if (capacities.Count > 0 && matched.Count == capacities.Count)
        {
            return matched;
        }

        // To take the plain quantity alone would pass over a load for which the vehicles state a limit.
        var loads = found.FindAll(heading => !IsMoney(heading));
        List<Heading> limited = [.. loads.Where(heading => Measures.Of(heading) is null).Take(1).Union(matched)];
        if (limited.Count > 1)
        {
            header.Report(
                $"The vehicles have several capacities, and {Names(limited)} could each be a load.",
                [new("Keep to each", [.. limited.Select(load => header.As(Role.Demand, load.Column))]), .. Each(limited)]);
            return limited;
        }

        return loads is [var only] && (found.Count == 1 || only.Rank % Heading.Loose == 0) ? loads : Ask(found, loads);
    }

    private List<Heading> Ask(List<Heading> found, List<Heading> loads)
    {
        var others = unused.Open.Where(cells => cells.Content == Content.Amounts && header.At(cells.Column) is null)
            .Select(cells => header.Guess(Role.Demand, cells.Column)).ToList();
        var areAlike = loads.Count > 1 && loads.TrueForAll(load => Measures.Of(load) == Measures.Of(loads[0]));
        var isRepeated = areAlike && loads.TrueForAll(load => HeaderWords.Stem(load.Text) == HeaderWords.Stem(loads[0].Text));
        Answer[] sum = areAlike ? [header.Sum(loads.Select(load => load.Column))] : [];
        var each = Each([.. loads, .. loads.Count == 0 ? others : [], .. found.Except(loads)]);
        AskWithGuess(
            loads.Count == 0 ? others.FirstOrDefault() : null,
            found.Count == 1 ? $"The column {Names(found)} looks like money. Which column is the load?"
                : $"{(found.Count == 2 ? "Both" : "Each of")} {Names(found)} could be the load. " +
                    "To keep to several, give --column and --capacity once for each.",
            isRepeated ? [.. sum, .. each] : [.. each, .. sum], sum);
        return [.. loads.Take(1)];
    }

    /// <summary>Null unless the headers are days: "Mon", "Tue" and so on.</summary>
    private List<Heading>? ByDay(string? wanted, List<Heading> found)
    {
        var (days, day) = TypedDay.In(header.Texts, wanted);
        var columns = choice.Open.Where(column => days.ContainsKey(header.TextOf(column))
            && (unused[column].IsNumeric || unused[column].Content is Content.Nothing
                || unused[column].Most(text => text is "0" or "1"))).ToList();
        if (columns.Count < 2 || !columns.Exists(column => unused[column].IsNumeric))
        {
            return null;
        }

        var due = columns.FindAll(column => day is not null && days[header.TextOf(column)].FallsOn(day));
        HasDays = true;
        choice.Settle(columns);
        if (due is not [var only])
        {
            header.Report(
                $"There is a column for each of {columns.Count} days, and a plan is for one day.",
                [.. columns.Take(Answer.MostOffered).Select(header.TextOf).Select(name => Answer.Plan("day", name))]);
            return [];
        }

        if (found.Count > 0)
        {
            header.Report(
                $"The load could be under {header.Quoted(only)}, or under {Names(found)}.",
                header.Ignore($"It is under {header.Quoted(only)}", found.Select(heading => heading.Column)),
                header.Ignore($"It is under {Names(found)}, whatever the day", columns));
        }

        return [header.Guess(Role.Demand, only)];
    }

    private List<Heading> ByCells(Row? plant)
    {
        var numeric = unused.Open.FindAll(cells => (cells.IsNumeric || cells.Most(text => text == "1"))
            && !unused.Describes(cells) && unused.TopicOf(cells.Column) is Topic.Unknown or Topic.Description
            && header.At(cells.Column) is not { IsSure: true }
            && !Topics.Time.Match(header.TextOf(cells.Column)) && !Topics.Code.Match(header.TextOf(cells.Column)));
        var named = numeric.FindAll(cells => HeaderWords.Split(header.TextOf(cells.Column)) is var words
            && (words.Any(Vocabularies.LoadWords.Contains)
                || (words is ["delivery" or "deliver"] && header[Role.Pickup] is not null)));
        var amounts = numeric.FindAll(cells => cells.Content == Content.Amounts);

        // The one column of amounts is the load, if the plant has none of it.
        var sure = named is [var called] && amounts.TrueForAll(cells => cells == called) ? called
            : amounts is [var only] && plant is not null && (plant[only.Column].Value ?? 0) == 0
                && only.Values.Any(text => new Cell(text).Value > MostVanNumber) ? only
            : null;
        if (sure is not null)
        {
            return [header.Guess(Role.Demand, sure.Column)];
        }

        List<Heading> likely = [.. named.Union(amounts.OrderBy(cells => !cells.Varies))
            .Union(unused.Open.Where(cells => cells.Content is Content.Measurements or Content.Degrees
                && !unused.Describes(cells)))
            .Select(cells => header.Guess(Role.Demand, cells.Column))];
        var alike = likely.Where(load => amounts.Exists(cells => cells.Column == load.Column)).GroupBy(load => load.Unit)
            .FirstOrDefault()?.Select(load => load.Column).ToList();
        Answer[] sum = alike?.Count is > 1 and <= MostSummed ? [header.Sum(alike)] : [];
        Answer[] other = likely.Count > 0 ? [] : [new("Name the column", GivenColumn.Unknown(Role.Demand))];
        AskWithGuess(
            likely.FirstOrDefault(),
            $"No column holds the demand, by its name. The columns are {header.ListColumns()}.",
            [.. Each(likely), .. sum, new("Each order counts as one", "demand", "1"), .. other], sum);
        return [];
    }

    // The guess gets no question of its own, so each other choice has to say what becomes of it.
    private void AskWithGuess(Heading? guess, string question, List<Answer> choices, Answer[] sum) => choice.Ask(
        guess is null ? [] : [guess.Column],
        question,
        [.. choices.Select((answer, index) =>
            guess is null || index == 0 || sum.Contains(answer) ? answer : answer.And(header.Ignoring(guess.Column)))]);

    private LoadMeasure WithUnits(LoadMeasure load, bool isOnly)
    {
        static bool IsUnit(string text) => Units.IsOfGoods(new Cell(text).AsUnit);
        if (unused.Open.Find(cells => cells.Column == load.Heading.Column + 1
            ? cells.Most(IsUnit) || cells.Values.Any(text => text.Length > 1 && IsUnit(text))
            : isOnly && cells.Most(IsUnit)) is not { } units)
        {
            return load;
        }

        var own = new Cell(units.Values[0]).AsUnit;
        var isOne = !units.HasGaps && units.Values.All(text => Units.Ratio(new Cell(text).AsUnit, own) == 1);
        var common = capacities.Select(capacity => capacity.Unit).FirstOrDefault(unit =>
            !units.HasGaps && unit is not null && units.Values.All(text => Units.Ratio(new Cell(text).AsUnit, unit) is not null));
        choice.Settle([units.Column]);
        if (!isOne && common is null)
        {
            header.Report(
                $"The column {header.Quoted(units.Column)} gives {load.Heading.Quoted} in several units ({units.Examples}" +
                    $"{(units.HasGaps ? ", and none" : "")}), which do not add up. Write all in the unit of the capacity.",
                header.Ignore("Each takes the same room in a vehicle", units.Column));
            return load;
        }

        load.Parts[0].ReadAs = $"{common ?? own}, by {header.Quoted(units.Column)}";
        return load with { Heading = load.Heading with { Unit = common ?? own }, UnitColumn = units.Column };
    }

    private string Names(List<Heading> loads) => header.Quoted(loads.Select(load => load.Column));

    private List<Answer> Each(List<Heading> loads) =>
        [.. loads.Take(Answer.MostOffered).Select(load => header.Use(Role.Demand, load.Column))];

    private bool IsMoney(Heading heading) => Units.IsMoney(heading.Unit)
        || choice.Cells(heading.Column).Any(cell => cell.Text.AsSpan().ContainsAny('€', '$', '£'))
        || (HeaderWords.Of(heading.Text) is { Words: [.., "amount"], Unit: null }
            && choice.Cells(heading.Column).Any(cell => TypedNumber.Parse(cell.Text)?.Mark is not null));
}
