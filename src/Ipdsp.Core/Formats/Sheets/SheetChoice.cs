namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Tells which sheet of a workbook holds what, or at which separator a text is cut, and names the sheets left unread.
/// </summary>
internal sealed class SheetChoice
{
    private static readonly HashSet<string> SettingsWords =
        [.. "settings parameters options ajustes parametros configuracion configuracoes einstellungen parametres reglages".Split(
            ' ')];

    private static readonly HashSet<string> VehicleWords =
    [
        .. "vehicles vehicle fleet trucks vans vehiculos flota camiones veiculos frota fahrzeuge fuhrpark flotte vehicules".Split(
            ' '),
    ];

    private readonly InputFile file;
    private readonly string? named;
    private readonly List<Table> left;

    public SheetChoice(InputFile file, InstanceOptions options)
    {
        (this.file, named) = (file, options.Sheet);
        left = [.. Unignored(Table.In(file), options)];
    }

    private IEnumerable<Table> Sheets => left.Where(table => table.Sheet is not null && !IsNamed(table));

    public static IEnumerable<Table> Unignored(IEnumerable<Table> tables, InstanceOptions options) =>
        tables.Where(table => table.Sheet is null || !options.Ignore.Any(name => HeaderWords.AreAlike(name, table.Sheet)));

    public Table? TakeSettings()
    {
        var settings = Sheets.FirstOrDefault(table => IsCalled(table, SettingsWords));
        left.Remove(settings!);
        return settings;
    }

    /// <summary>The header that names the most columns, under whichever separator or on whichever sheet.</summary>
    public Header TakeOrders(InstanceOptions options)
    {
        static bool IsComplete(Header header) => header.Roles > 1 && header[Role.Demand] is not null;
        static (bool, bool, int, int) Merit(Header header) =>
            (!IsCalled(header.Table, VehicleWords), IsComplete(header), header.Roles, header.Table.Sheet is null
                ? header.Row.Width : 0);

        var found = Candidates().Select(table => Header.In(table, Vocabularies.Orders, options)).OfType<Header>().ToList();
        var best = found.MaxBy(Merit);
        if (best is not { Roles: > 1 } && best?.Row.Width is not > 2
            && left.Find(table => table.HeadFault is not null) is { } broken)
        {
            throw broken.HeadFault!;
        }

        var rivals =
            found.FindAll(header => header.Table.Sheet is not null && IsComplete(header) && Merit(header) == Merit(best!));
        if (rivals.Count > 1)
        {
            var names = Prose.List([.. rivals.Select(header => Quote.Of(header.Table.Sheet))], most: 10);
            throw new InputException($"{file.Name}: Several sheets hold orders: {names}. Choose one with --sheet.")
            {
                Cures = [new("sheet", rivals[0].Table.Sheet)],
            };
        }

        left.RemoveAll(table => table.Sheet is null || table == best?.Table);
        return best ?? throw file.Fault("The file is empty.");
    }

    public Header? FindVehicles(InstanceOptions options, bool isRequired)
    {
        static bool IsFleet(Header header) => header[Role.Capacity] is { } capacity
            && (capacity.Rank % Heading.Loose <= 0 || IsCalled(header.Table, VehicleWords));

        var best = left.Select(table => Header.In(table, Vocabularies.Vehicles, options)).OfType<Header>()
            .MaxBy(header => (IsFleet(header), IsCalled(header.Table, VehicleWords), header.Roles, header.Row.Width));
        return isRequired ? best ?? throw file.Fault("The file is empty.")
            : best is not null && IsFleet(best) && (IsCalled(best.Table, VehicleWords) || best.Roles > 1) ? best
            : null;
    }

    /// <summary>The workbook's own tables of travel. A speed that the user gives stands in for one of times.</summary>
    public List<TravelTable> TakeTravel(Places places, InstanceOptions options)
    {
        var layouts = Sheets.Select(table => TravelFiles.LayoutOf(table, places)).OfType<ITravelLayout>()
            .Where(layout => layout.IsConvincing).ToList();
        var replaced = layouts.FindAll(layout => options.Speed is not null && !layout.HoldsDistances);
        layouts.ForEach(layout => Take(layout.Table, replaced.Contains(layout) ? "the speed replaces its times" : null));
        return [.. layouts.Except(replaced).SelectMany(layout => layout.Read(options, isOfDistances: false))];
    }

    /// <param name="table">It is not left over.</param>
    /// <param name="whyUnread">Null if it is read.</param>
    public void Take(Table table, string? whyUnread)
    {
        left.Remove(table);
        if (whyUnread is not null)
        {
            file.Warn($"The sheet {Quote.Of(table.Sheet)} is not read, since {whyUnread}.");
        }
    }

    public void TakeAllIfNamedBy(IEnumerable<string> paths) => left.RemoveAll(_ => paths.Contains(file.Name));

    public void NameTheRest()
    {
        if (left.Where(table => table.Head.Count > 0).Select(table => Quote.Of(table.Sheet)).ToList() is [_, ..] names)
        {
            file.Warn($"These sheets are not read, so the plan keeps no rule that they state: {Prose.List(names)}.");
        }
    }

    private static bool IsCalled(Table table, HashSet<string> words) => HeaderWords.Split(table.Sheet ?? "").Any(words.Contains);

    private bool IsNamed(Table table) => table.Sheet?.Equals(named, StringComparison.OrdinalIgnoreCase) == true;

    private List<Table> Candidates() => named is null || left.TrueForAll(table => table.Sheet is null) ? left
        : left.FindAll(IsNamed) is [_, ..] chosen ? chosen
        : throw file.Fault(
            $"There is no visible sheet {Quote.Of(named)}. {Spelling.Suggest(named, left.Select(table => table.Sheet!))}");
}
