namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Where a table says that its vehicles start and end. Each must do both at one plant.</summary>
/// <param name="rows">Those that have vehicles.</param>
/// <param name="columnOf">Gives the column that has a role, if any has.</param>
internal sealed class VehicleBases(ColumnChoice choice, IReadOnlyList<Row> rows, Func<Role, Column?> columnOf)
{
    private readonly Header header = choice.Header;

    /// <summary>Where a row's vehicles start or, if it says only that, where they end.</summary>
    public Point? Of(Row row) => Column.PointIn(columnOf(Role.StartLongitude), columnOf(Role.StartLatitude), row) ?? EndOf(row);

    /// <summary>Where no plant has a position, those places are the plants. Any other place is asked about.</summary>
    public void AddTo(SheetPlants plants)
    {
        var (placed, names) = (rows.Where(row => Of(row) is not null).ToList(), PlantColumn.In(choice));
        var isKnown = plants.All.Any(plant => plant.Position is not null);
        var answer = header.Ignore(
            "Base them all at the plant",
            header.ColumnsOf(heading => heading.Role is >= Role.StartLatitude and <= Role.EndLongitude));
        if (placed.Find(row => EndOf(row) is { } end && !plants.AreOne(Of(row)!.Value, end)) is { } open)
        {
            header.Table.Report(
                open.Line,
                "This vehicle ends elsewhere than it starts, which is not modelled.",
                header.Ignore(
                    "Each returns to its start", columnOf(Role.EndLatitude)!.Index, columnOf(Role.EndLongitude)!.Index));
        }

        if (isKnown && !plants.TakesAll && placed.Find(row => plants.At(Of(row)) is null) is { } away)
        {
            header.Table.Report(
                away.Line,
                "This vehicle starts where there is no plant, but a vehicle loads where it starts.",
                plants.IsChosen ? [answer] : [answer, new("There is a plant wherever one starts", "plant", "all")]);
        }
        else if (isKnown || !plants.IsChosen)
        {
            placed.ForEach(row => plants.Add(new(names is { } column && !row[column].IsVoid ? row[column].Text : null, Of(row))));
        }

        if (!isKnown && !plants.IsChosen && placed.Count > 0)
        {
            header.Table.Explain($"The {(plants.AreSeveral ? "plants are" : "plant is")} where the vehicles start.");
        }
    }

    private Point? EndOf(Row row) => Column.PointIn(columnOf(Role.EndLongitude), columnOf(Role.EndLatitude), row);
}
