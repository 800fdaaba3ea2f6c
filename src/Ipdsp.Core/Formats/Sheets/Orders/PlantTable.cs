namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a table with a row for each plant: its name, its position and its hours.</summary>
internal static class PlantTable
{
    public static Keywords Name { get; } = new("""
        ^(plants?|depots?|warehouses?|hubs?|factories|bakeries|kitchens|werke|standorte|plantas|depositos|almacenes|usines)$
        """);

    public static bool IsOne(Header sheet, IReadOnlyList<Table> tables) =>
        Name.Match(sheet.Table.Sheet!) && sheet[Role.Id] is not null
        && tables.Count(table => table.Head.Count > 0) > 1 && !Header.In(sheet.Table, Vocabularies.Orders, new())!.Amounts.Any();

    /// <param name="orders">Their positions, which the plants' must be like.</param>
    public static List<SheetPlant> Read(Header header, PositionColumns orders, bool hasSpeed, DayClock clock)
    {
        var table = new KeyedTable<Plant>(header, [], Role.Id, Limits.Plants, "plant");
        var names = header.ColumnsOf(heading => heading.Role == Role.Id);
        _ = new NameIndex(header.Table, [.. table.Rows], "plant", table.Names.Index);
        table.Listed.ApplyOptions();
        var positions = new PositionColumns(table.Choice, new(table.Choice, new(table.Rows)), hasSpeed || orders.IsOnGlobe);
        if (table.Rows.Count == 0 || (positions.Exist && orders.Exist && positions.IsOnGlobe != orders.IsOnGlobe))
        {
            throw header.Fault(table.Rows.Count == 0 ? "There is no plant under the header."
                : "The plants and the orders must both have latitude and longitude, or both x and y.");
        }

        Column?[] ends = [table.Choice.Take(Role.Opens), table.Choice.Take(Role.Closes), table.Choice.Take(Role.Window)];
        var hours = new ClockColumns(header, ends, table.Rows, clock, positions.IsOnGlobe || clock.IsShown);
        var plants = table.Rows.ConvertAll(row => new SheetPlant(table.Names[row].Text, positions.Read(row))
        {
            Hours = hours.Read(row),
            Names = [.. names.Select(column => row[column].Text)],
        });
        table.Conclude();
        return plants;
    }
}
