namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Tells which sheet of a workbook holds what, or at which separator a text is cut. It asks where two sheets could be meant, and
/// names those left unread.
/// </summary>
internal sealed class SheetChoice(InputFile file, IReadOnlyList<Table> tables, InstanceOptions options, SheetFaults faults)
{
    private static readonly Keywords SettingsWords =
        new(@"\b(settings|parameters|options|ajustes|parametr[eo]s|configuracion|configuracoes|einstellungen|reglages)\b");

    private static readonly Keywords OrdersName = new("^(orders|pedidos|auftrage|bestellungen|commandes|today)$", Accents.Fold);

    private readonly List<Table> left = [.. tables.Where(table => !table.IsAmong(options.Ignore))];
    private readonly bool ignoresSheets = tables.Any(table => table.IsAmong(options.Ignore));

    /// <summary>Once the settings are read, with what they add.</summary>
    public InstanceOptions Options { get; set; } = options;

    private IEnumerable<Table> Sheets => left.Where(table => table.Sheet is not null && !IsNamed(table));

    public Table? TakeSettings()
    {
        var found = Sheets.Where(table => table.Head.Count > 0
            && (SettingsWords.Match(table.Sheet!) || SettingsSheet.IsLikeOne(table))).ToList();
        TakeRivals(found, "could hold the settings", ReadAlone);
        return found.FirstOrDefault();
    }

    /// <summary>The header that names the most columns, under whichever separator or on whichever sheet.</summary>
    public Header TakeOrders(ProductTable? products = null)
    {
        bool IsProduct(string name) => products?.Index[name] is not null;
        bool NamesProduct(Row row) => row.Cells.Any(cell => IsProduct(cell.Text));
        bool IsComplete(Header header) => (header.Roles > 1 ? header.Amounts.Any() : header[Role.Quantity] is not null)
            || (header.Row.Width > 2 && 2 * header.Top.Count(NamesProduct) > header.Top.Count);
        (bool, bool, int, int) Score(Header each) =>
            (!IsCalledVehicles(each.Table), IsComplete(each), each.Roles, each.Table.Sheet is null ? each.Row.Width : 0);

        var layouts = products is null ? null : new ItemLayouts(products);
        for (var index = 0; layouts is not null && index < left.Count; index++)
        {
            var others = Sheets.Except([left[index]]).SelectMany(table => table.Head).SelectMany(row => row.Cells);
            left[index] = layouts.Upright(left[index], name => Options.Customers is not null || left[index].Sheet is null
                || others.Any(cell => cell.Label == name.Label));
        }

        var found = HeadersOf(Candidates(), products is null ? Vocabularies.Orders : Vocabularies.Orders.WithProducts(IsProduct));
        var best = found.MaxBy(Score);
        if (best is not { Roles: > 1 } && best?.Row.Width is not > 2
            && left.Find(table => table.HeadFault is not null) is { } broken)
        {
            throw broken.HeadFault!;
        }

        // A list of products has names and weights too, but no places, and none of the orders' names.
        var rivals = found.Where(other => other == best || (other.Table.Sheet is not null && !IsCalledVehicles(other.Table)
                && other.Top.Count > 0 && IsComplete(other) == IsComplete(best!)
                && (other.Headings.Any(heading => heading.IsPosition)
                    || (IsComplete(other) && (Score(other) == Score(best!) || SideSheet.IsLike(best!, other))))))
            .OrderBy(header => !OrdersName.Match(header.Table.Sheet ?? "")).ThenByDescending(Score).ToList();
        TakeRivals(rivals.ConvertAll(header => header.Table), "hold orders", (name, _) => Answer.Plan("sheet", name));
        left.RemoveAll(table => table.Sheet is null);
        var orders = rivals.FirstOrDefault() ?? throw file.Fault("The file is empty.");
        return layouts?.FilledDown(orders) ?? orders;
    }

    /// <summary>The table that plays a part: that of a file which the user names, or else a sheet. Null if none does.</summary>
    /// <param name="part">What several such sheets could hold, for the question.</param>
    /// <param name="named">That file with its tables, and what the one that is meant would be called.</param>
    public Header? Take(
        string part, Vocabulary vocabulary, Func<Header, bool> playsIt,
        (string Path, IReadOnlyList<Table> Tables, Keywords Name)? named)
    {
        var given = named is not var (path, tables, name) ? null : HeadersOf(tables, vocabulary)
            .MaxBy(header => (name.Match(header.Table.Sheet ?? ""), header.Roles, header.Row.Width))
            ?? throw new InputException($"{path}: The file is empty.");
        var found = HeadersOf(Sheets, vocabulary)
            .FindAll(header => header.Top.Count > 0 && (given is null ? playsIt(header) : header.Table == given.Table));
        TakeRivals(found.ConvertAll(header => header.Table), $"could hold the {part}", ReadAlone);
        return given ?? found.FirstOrDefault();
    }

    /// <summary>The orders, with the hours and durations that other sheets give for their customers.</summary>
    public Header TakeSideSheets(Header orders)
    {
        foreach (var sheet in left.Where(table => !IsCalledVehicles(table)).ToList())
        {
            if (SideSheet.Of(orders, sheet)?.Join() is { } joined)
            {
                orders = joined;
                left.Remove(sheet);
            }
        }

        return orders;
    }

    /// <summary>The table of a file that the user has given as the vehicles.</summary>
    public Header RequireVehicles() => FindVehicles(isRequired: true)
        ?? HeadersOf(left, Vocabularies.Vehicles).MaxBy(each => (IsCalledVehicles(each.Table), each.Roles, each.Row.Width))
        ?? throw file.Fault("The file is empty.");

    /// <summary>The workbook's sheet of vehicles; null if it has none.</summary>
    public Header? FindVehicles(bool isRequired = false)
    {
        static bool IsFleet(Header header) => header[Role.Capacity] is { } capacity && header.Table.Head[^1] != header.Row
            && (IsCalledVehicles(header.Table) || (capacity.Rank % Heading.Loose <= 0 && header.Roles > 1));
        var found = HeadersOf(left.Where(table => table.Sheet is not null), Vocabularies.Vehicles).Where(IsFleet)
            .OrderBy(header => (!SpeaksOfVehicles(header), HeaderWords.Split(header.Table.Sheet!).Length)).ToList();

        // A capacity that the user gives stands for one type, and so for the whole of a table that has several.
        var replaced = found.FindAll(header => !isRequired && Options.Capacity is not null && header.Body.Skip(1).Any());
        replaced.ForEach(header => PassOver(header.Table, "--capacity replaces its vehicles"));
        found.RemoveAll(replaced.Contains);
        TakeRivals(found.ConvertAll(header => header.Table), "could hold the vehicles", ReadAlone);

        // Ovens and stores have a name and a capacity too.
        if (found is [var only] && !isRequired && !SpeaksOfVehicles(only) && !ignoresSheets)
        {
            only.Report(
                "This sheet has capacities, but does not say that they are those of vehicles.",
                new("They are the vehicles", only.As(Role.Capacity, only[Role.Capacity]!.Column)),
                Answer.Ignore("They are not", only.Table.Sheet!)
                    .And(Options.Capacity is null ? [Setting.Placeholder("capacity")] : []));
        }

        return found.FirstOrDefault();
    }

    /// <summary>The workbook's own tables of travel. A speed that the user gives stands in for one of times.</summary>
    public List<TravelTable> TakeTravel(Places places, InstanceOptions all)
    {
        var layouts = Sheets.Select(table => TravelLayout.Of(table, places)).OfType<TravelLayout>()
            .Where(layout => layout.IsCertain).ToList();
        var replaced = layouts.FindAll(layout => all.Speed is not null && !layout.HoldsDistances);
        replaced.ForEach(layout => PassOver(layout.Table, "the speed replaces its times"));
        left.RemoveAll(table => layouts.Exists(layout => layout.Table == table));
        return [.. layouts.Except(replaced).SelectMany(layout => layout.Read(all, isOfDistances: false))];
    }

    public void TakeAllIfNamedBy(IEnumerable<string> paths) => left.RemoveAll(_ => paths.Contains(file.Name));

    /// <summary>Asks about the sheets that may hold rules for the orders, and names the others.</summary>
    public void SettleTheRest(Header orders)
    {
        var unread = left.FindAll(table => table.Head.Count > 0);
        foreach (var question in unread.Select(sheet => SideSheet.Of(orders, sheet)?.Question()).OfType<InputException>())
        {
            faults.Add(question, kind: this);
        }

        if (unread.Count > 0)
        {
            file.Warn($"These sheets are not read: {Quote.List(unread.Select(table => table.Sheet))}.");
        }
    }

    private static bool IsCalledVehicles(Table table) => Topics.Vehicles.Match(table.Sheet ?? "");

    private static bool SpeaksOfVehicles(Header header) =>
        IsCalledVehicles(header.Table) || header.IsGiven(Role.Capacity)
        || header.Headings.Any(heading => heading.Role is Role.CostPerKm or Role.Speed or Role.Trips or Role.StartLatitude)
        || header.Table.Head.SelectMany(row => row.Cells.Take(Cell.Sample)).Any(cell => Topics.Vehicles.Match(cell.Text));

    private static Answer ReadAlone(string name, IEnumerable<string> others) =>
        Answer.Ignore($"Read {Quote.Of(name)} alone", others);

    private List<Header> HeadersOf(IEnumerable<Table> some, Vocabulary vocabulary) =>
        [.. some.Select(table => Header.In(table, vocabulary, Options)).OfType<Header>()];

    /// <summary>Takes the sheets that could play one part, and asks which does if there are several.</summary>
    private void TakeRivals(List<Table> rivals, string part, Func<string, IEnumerable<string>, Answer> choosing)
    {
        left.RemoveAll(rivals.Contains);
        if (rivals.ConvertAll(table => table.Sheet!) is [_, _, ..] names)
        {
            faults.Add(file.Ask(
                $"Several sheets {part}: {Quote.List(names, most: 10)}.",
                [.. names.Take(Answer.MostOffered).Select(name => choosing(name, names.Except([name])))]));
        }
    }

    private void PassOver(Table table, string why)
    {
        left.Remove(table);
        file.Warn($"The sheet {Quote.Of(table.Sheet)} is not read, since {why}.");
    }

    private bool IsNamed(Table table) => table.Sheet?.Equals(Options.Sheet, StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>Less the sheets that are named after another day than the one picked.</summary>
    private List<Table> OfTheDay(string? wanted)
    {
        var (days, day) = TypedDay.In(left.Select(table => table.Sheet ?? ""), DayChoice.IsOneDay(wanted) ? wanted : null);
        if (day is null)
        {
            return left;
        }

        TypedDay DayOf(Table table) => days.GetValueOrDefault(table.Sheet!) ?? new(table.Sheet!);
        var (due, undated) = (left.FindAll(table => DayOf(table).FallsOn(day)), left.FindAll(table => !DayOf(table).IsKnown));
        var holdOrders = undated.Count == left.Count
            || HeadersOf(undated, Vocabularies.Orders).Exists(header => header.Amounts.Any());
        var dated = Quote.List(left.Except(undated).Select(table => table.Sheet));
        return due.Count > 0 ? due
            : holdOrders ? undated
            : throw file.Fault($"No sheet is for {Quote.Of(wanted)}. There are {dated}.");
    }

    private List<Table> Candidates() => left.TrueForAll(table => table.Sheet is null) ? left
        : Options.Sheet is not { } named ? OfTheDay(Options.Day)
        : left.FindAll(IsNamed) is [_, ..] chosen ? chosen
        : throw file.Fault(
            $"There is no visible sheet {Quote.Of(named)}. {Spelling.Suggest(named, left.Select(table => table.Sheet!))}");
}
