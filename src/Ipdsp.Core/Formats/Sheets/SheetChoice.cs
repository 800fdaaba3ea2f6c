using System.Text.RegularExpressions;

namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Tells which sheet of a workbook holds what, or at which separator a text is cut. It asks where two sheets could be meant, and
/// names those left unread.
/// </summary>
internal sealed partial class SheetChoice(InputFile file, IReadOnlyList<Table> tables, InstanceOptions options,
    SheetFaults faults)
{
    private const int MostOffered = 7;

    private static readonly HashSet<string> SettingsWords =
        [.. "settings parameters options ajustes parametros configuracion configuracoes einstellungen parametres reglages".Split(
            ' ')];

    private readonly List<Table> left = [.. Unignored(tables, options)];

    private IEnumerable<Table> Sheets => left.Where(table => table.Sheet is not null && !IsNamed(table));

    public static IEnumerable<Table> Unignored(IEnumerable<Table> tables, InstanceOptions options) =>
        tables.Where(table => table.Sheet is null || !options.Ignore.Any(name => HeaderWords.AreAlike(name, table.Sheet)));

    public Table? TakeSettings()
    {
        var found = Sheets.Where(table => table.Head.Count > 0
            && (HeaderWords.Split(table.Sheet!).Any(SettingsWords.Contains) || SettingsSheet.IsLikeOne(table))).ToList();
        AskOfRivals(found, "settings");
        left.RemoveAll(found.Contains);
        return found.FirstOrDefault();
    }

    /// <summary>The header that names the most columns, under whichever separator or on whichever sheet.</summary>
    /// <param name="all">With what the settings add.</param>
    public Header TakeOrders(InstanceOptions all)
    {
        static bool IsComplete(Header header) => header.Roles > 1 && header[Role.Demand] is not null;
        static bool IsPlaced(Header header) => header.Headings.Any(heading => heading.Role is >= Role.X and <= Role.Position);
        static (bool, bool, int, int) Merit(Header header) =>
            (!IsCalledVehicles(header.Table), IsComplete(header), header.Roles,
                header.Table.Sheet is null ? header.Row.Width : 0);

        var found = Candidates(all.Day).Select(table => Header.In(table, Vocabularies.Orders, all)).OfType<Header>().ToList();
        var best = found.MaxBy(Merit);
        if (best is not { Roles: > 1 } && best?.Row.Width is not > 2
            && left.Find(table => table.HeadFault is not null) is { } broken)
        {
            throw broken.HeadFault!;
        }

        // A list of products has names and weights too, but no places, and none of the orders' names.
        var rivals = found.Where(other => other == best || (other.Table.Sheet is not null && !IsCalledVehicles(other.Table)
                && other.Table.Head.Any(row => row.Line > other.Row.Line) && IsComplete(other) == IsComplete(best!)
                && (IsPlaced(other)
                    || (IsComplete(other) && (Merit(other) == Merit(best!) || SideSheets.IsLike(best!, other))))))
            .OrderBy(header => !OrdersName().IsMatch(Accents.Fold(header.Table.Sheet ?? ""))).ThenByDescending(Merit).ToList();
        if (rivals.Count > 1)
        {
            best = rivals[0];
            faults.Add(file.Ask(
                $"Several sheets hold orders: {Prose.List(rivals.ConvertAll(header => Quote.Of(header.Table.Sheet)), most: 10)}.",
                [.. rivals.Take(MostOffered).Select(header => header.Table.Sheet!)
                    .Select(name => new Answer($"Plan {Quote.Of(name)}", new OptionValue("sheet", name)))]));
        }

        left.RemoveAll(table => table.Sheet is null || rivals.Exists(header => header.Table == table));
        return best ?? throw file.Fault("The file is empty.");
    }

    /// <summary>The orders, with the hours and durations that other sheets give for their customers.</summary>
    public Header TakeSideSheets(Header orders, InstanceOptions all)
    {
        foreach (var sheet in left.Where(table => !IsCalledVehicles(table)).ToList())
        {
            if (SideSheets.Join(orders, sheet, all) is { } joined)
            {
                orders = joined;
                left.Remove(sheet);
            }
        }

        return orders;
    }

    /// <summary>The table of a file that the user has given as the vehicles.</summary>
    public Header RequireVehicles(InstanceOptions all) => FindVehicles(all, isRequired: true)
        ?? left.Select(table => Header.In(table, Vocabularies.Vehicles, all)).OfType<Header>()
            .MaxBy(header => (IsCalledVehicles(header.Table), header.Roles, header.Row.Width))
        ?? throw file.Fault("The file is empty.");

    /// <summary>The workbook's sheet of vehicles; null if it has none.</summary>
    public Header? FindVehicles(InstanceOptions all, bool isRequired = false)
    {
        static bool IsFleet(Header header) => header[Role.Capacity] is { } capacity && header.Table.Head[^1] != header.Row
            && (IsCalledVehicles(header.Table) || (capacity.Rank % Heading.Loose <= 0 && header.Roles > 1));
        var found = left.Where(table => table.Sheet is not null).Select(table => Header.In(table, Vocabularies.Vehicles, all))
            .OfType<Header>().Where(IsFleet)
            .OrderBy(header => (!SpeaksOfVehicles(header), HeaderWords.Split(header.Table.Sheet!).Length)).ToList();
        left.RemoveAll(table => found.Exists(header => header.Table == table));

        // A capacity that the user gives stands for one type, and so for the whole of a table that has several.
        var replaced = found.FindAll(header =>
            !isRequired && all.Capacity is not null && header.Table.RowsAfter(header.Row.Line).Skip(1).Any());
        replaced.ForEach(header => WarnUnread(header.Table, "--capacity replaces its vehicles"));
        found.RemoveAll(replaced.Contains);
        AskOfRivals(found.ConvertAll(header => header.Table), "vehicles");

        // Ovens and stores have a name and a capacity too.
        if (found is [var only] && !isRequired && !SpeaksOfVehicles(only) && Unignored(tables, options).Count() == tables.Count)
        {
            faults.Add(only.Fault(
                "This sheet has capacities, but does not say that they are those of vehicles.",
                new Answer("They are the vehicles", only.As(Role.Capacity, only[Role.Capacity]!.Column)),
                new Answer("They are not",
                    [new("ignore", only.Table.Sheet!),
                        .. all.Capacity is null ? [Setting.Placeholder("capacity")] : Array.Empty<OptionValue>()])));
        }

        return found.FirstOrDefault();
    }

    /// <summary>The workbook's own tables of travel. A speed that the user gives stands in for one of times.</summary>
    public List<TravelTable> TakeTravel(Places places, InstanceOptions all)
    {
        var layouts = Sheets.Select(table => TravelFiles.LayoutOf(table, places)).OfType<ITravelLayout>()
            .Where(layout => layout.IsConvincing).ToList();
        var replaced = layouts.FindAll(layout => all.Speed is not null && !layout.HoldsDistances);
        replaced.ForEach(layout => WarnUnread(layout.Table, "the speed replaces its times"));
        left.RemoveAll(table => layouts.Exists(layout => layout.Table == table));
        return [.. layouts.Except(replaced).SelectMany(layout => layout.Read(all, isOfDistances: false))];
    }

    public void TakeAllIfNamedBy(IEnumerable<string> paths) => left.RemoveAll(_ => paths.Contains(file.Name));

    /// <summary>Asks about the sheets that may hold rules for the orders, and names the others.</summary>
    public void SettleTheRest(Header orders, InstanceOptions all)
    {
        var unread = left.FindAll(table => table.Head.Count > 0);
        foreach (var doubt in unread.Select(sheet => SideSheets.Doubt(orders, sheet, all)).OfType<InputException>())
        {
            faults.Add(doubt, kind: this);
        }

        if (unread.Count > 0)
        {
            file.Warn($"These sheets are not read: {Prose.List(unread.ConvertAll(table => Quote.Of(table.Sheet)))}.");
        }
    }

    private static bool IsCalledVehicles(Table table) => Topics.NamesVehicles(table.Sheet ?? "");

    private static bool SpeaksOfVehicles(Header header) =>
        IsCalledVehicles(header.Table) || header[Role.Capacity] is { IsGiven: true }
        || header.Headings.Any(heading => heading.Role is Role.CostPerKm or Role.Speed or Role.Trips or Role.StartLatitude)
        || header.Table.Head.SelectMany(row => row.Cells.Take(20)).Any(cell => Topics.NamesVehicles(cell.Text));

    [GeneratedRegex("^(orders|pedidos|auftrage|bestellungen|commandes|today)$")]
    private static partial Regex OrdersName();

    private void AskOfRivals(List<Table> rivals, string what)
    {
        if (rivals.ConvertAll(table => table.Sheet!) is [_, _, ..] names)
        {
            faults.Add(file.Ask(
                $"Several sheets could hold the {what}: {Prose.List(names.ConvertAll(name => Quote.Of(name)), most: 10)}.",
                [.. names.Take(MostOffered)
                    .Select(name => Answer.Ignore($"Read {Quote.Of(name)} alone", names.Except([name])))]));
        }
    }

    private void WarnUnread(Table table, string why) => file.Warn($"The sheet {Quote.Of(table.Sheet)} is not read, since {why}.");

    private bool IsNamed(Table table) => table.Sheet?.Equals(options.Sheet, StringComparison.OrdinalIgnoreCase) == true;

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
            || undated.Exists(table => Header.In(table, Vocabularies.Orders, options)?[Role.Demand] is not null);
        var dated = Prose.List([.. left.Except(undated).Select(table => Quote.Of(table.Sheet))]);
        return due.Count > 0 ? due
            : holdOrders ? undated
            : throw file.Fault($"No sheet is for {Quote.Of(wanted)}. There are {dated}.");
    }

    private List<Table> Candidates(string? day) => left.TrueForAll(table => table.Sheet is null) ? left
        : options.Sheet is not { } named ? OfTheDay(day)
        : left.FindAll(IsNamed) is [_, ..] chosen ? chosen
        : throw file.Fault(
            $"There is no visible sheet {Quote.Of(named)}. {Spelling.Suggest(named, left.Select(table => table.Sheet!))}");
}
