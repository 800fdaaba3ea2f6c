namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Gathers the plants from all tables, and reads which of them an order must come from.</summary>
internal sealed class OrderPlants
{
    // Such columns may as well say where each order is fetched from another customer.
    private static readonly Keywords Origin = new("pick|origin|source");

    private readonly Header header;
    private readonly (Column? East, Column? North) stated;
    private readonly Column? names;
    private bool isTiedByPlace;

    /// <param name="listed">Those that have a row among the orders, and then those of a table of plants.</param>
    public OrderPlants(
        ColumnChoice choice, OrderRows rows, PositionColumns positions, List<SheetPlant> listed, FleetSheet? vehicles)
    {
        header = choice.Header;
        Plants = new(header.Options, header.Table) { IsOnGlobe = positions.IsOnGlobe };
        if (Plants.IsChosen && header.Options.Plant is { } given)
        {
            var chosen =
                listed.Find(plant => plant.IsCalled(given)) ?? listed.Find(plant => plant.Row is not null) ?? new(null, null);
            listed = [chosen with { Position = positions.Typed(given) ?? chosen.Position }];
        }

        listed.ForEach(Plants.Add);
        stated = positions.IsOnGlobe ? (choice.Take(Role.PlantLongitude), choice.Take(Role.PlantLatitude)) : default;
        AddStated(rows.Rows, PlantColumn.In(choice));
        if (positions.IsOnGlobe)
        {
            vehicles?.Bases.AddTo(Plants);
        }

        if (Plants.All.Count == 0)
        {
            Plants.Add(new(null, null));
        }

        names = Plants.ColumnIn(choice);
        if (names is not null || isTiedByPlace)
        {
            header.Table.Explain(
                $"An order comes from the plant under {(names ?? stated.North!).Heading.Quoted}, where that is filled.");
        }
    }

    public SheetPlants Plants { get; }

    /// <summary>The skill that ties a row's order to its plant; none if any plant may serve it.</summary>
    public IEnumerable<string> SkillsOf(Row row) =>
        (Plants.Of(names, row) ?? (isTiedByPlace ? Plants.At(PlaceOf(row))?.Id : null)) is { } id
            ? [SheetPlants.SkillOf(id)]
            : [];

    private Point? PlaceOf(Row row) => Column.PointIn(stated.East, stated.North, row);

    private void AddStated(List<Row> rows, int? called)
    {
        var places = rows.Where(row => PlaceOf(row) is not null).DistinctBy(PlaceOf).ToList();
        if (places.Count > 1 && stated is ({ } east, { } north) && !Plants.TakesAll
            && (Plants.IsChosen || places.Count > Limits.Plants
                || (Origin.Match(north.Heading.Text) && 2 * places.Count > rows.Count)))
        {
            var answer = header.Ignore("Serve all orders from one", north.Index, east.Index);
            header.Report(
                $"{north.Heading.Quoted} and {east.Heading.Quoted} name {places.Count} places"
                    + (Plants.IsChosen ? ", but --plant names one." : ". Shipments between two customers are not modelled."),
                Plants.IsChosen
                    ? [answer]
                    : [answer.And(Setting.Placeholder("plant", "LAT,LON")), new("Each is a plant", "plant", "all")]);
            places = places[..1];
        }

        foreach (var row in Plants.IsChosen || (places.Count == 1 && Plants.All.Count > 0) ? [] : places)
        {
            Plants.Add(new(called is { } column && !row[column].IsVoid ? row[column].Text : null, PlaceOf(row)));
        }

        isTiedByPlace = places.Count > 1 && Plants.AreSeveral;
    }
}
