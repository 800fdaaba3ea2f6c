namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Asks for the positions that are missing, and about those that cannot be meant.</summary>
internal sealed class OrderPositions(OrderRows rows, PositionColumns positions)
{
    private readonly Header header = rows.Header;
    private readonly Answer plantAt = new("Give its position", Setting.Placeholder("plant", positions.Pattern));

    /// <summary>With a table of travel, positions serve only the map, and what is wrong with them is no fault.</summary>
    public void Require(IReadOnlyList<Order> orders, IReadOnlyList<SheetPlant> plants, bool areNeeded)
    {
        var outliers = positions.IsOnGlobe ? Globe.Outliers(
            [.. plants.Select(plant => plant.Position), .. orders.Select(order => order.Customer.Position)])
            : [];
        foreach (var (node, wrong) in outliers)
        {
            var (row, name, answer) = node >= plants.Count && orders[node - plants.Count] is var order
                ? (order.Row, Quote.Of(order.Customer.Id), LeaveOut(order))
                : (plants[node].Row ?? header.Row, plants.Count == 1 ? "The plant" : $"The plant {Quote.Of(plants[node].Id)}",
                    plantAt);
            if (areNeeded)
            {
                // Faults that start alike are of one kind.
                header.Table.Report(kind: wrong[..5], row, $"{name} {wrong}. Mend its position.", answer);
            }
            else
            {
                header.Table.Warn(row.Line, $"{name} {wrong}.");
            }
        }

        if (!areNeeded)
        {
            return;
        }

        if (!positions.Exist)
        {
            throw NoColumns();
        }

        positions.AskAboutPlane(orders, plants[0].Position);
        foreach (var order in orders.Where(order => order.Customer.Position is null && positions.IsBlank(order.Row)))
        {
            header.Table.Report(this, order.Row, $"{Quote.Of(order.Customer.Id)} has no position. Fill it in.", LeaveOut(order));
        }

        foreach (var plant in plants
            .Where(plant => plant.Position is null && (plant.Row is null || positions.IsBlank(plant.Row))))
        {
            if (plants.Count == 1)
            {
                AskForPlant(hasRow: plant.Id is not null);
            }
            else
            {
                header.Table.Report(plant.Row?.Line, $"The plant {Quote.Of(plant.Id)} has no position. Fill it in.");
            }
        }
    }

    private Answer LeaveOut(Order order) => Answer.LeaveOut(rows.IdOf(order.Row));

    private InputException NoColumns() => header.Texts.Any(Topics.Address.Match)
        ? header.Fault(
            "There are addresses, but no positions, and Ipdsp calls no outside service. Add columns of latitude and longitude: " +
            "a geocoder gives them, such as Nominatim, the one in QGIS, or an add-on of your spreadsheet. " +
            "Or give a table of driving times with --matrix, or one of customers with --customers.")
        : header.Fault(
            $"No columns hold the position. The columns are {header.ListColumns()}.",
            new("Name those with degrees", GivenColumn.Unknown(Role.Latitude), GivenColumn.Unknown(Role.Longitude)),
            new("Name those with x and y", GivenColumn.Unknown(Role.X), GivenColumn.Unknown(Role.Y)),
            new("Give a table of customers that has them", Setting.Placeholder("customers")),
            new("Give a table of driving times", Setting.Placeholder("matrix")));

    private void AskForPlant(bool hasRow)
    {
        var cause = hasRow ? "The plant's row has no position."
            : header.Options.Plant is { } given && !SheetPlants.IsAll(given)
                ? $"--plant {Quote.Of(given)} is neither the id of a row nor a position."
            : "No row is the plant.";
        Answer[] choices = hasRow ? [plantAt] : [plantAt, new("Give the id of its row", Setting.Placeholder("plant", "ID"))];
        if (!hasRow && PlantRows.Likeliest(rows) is ({ } likely, var why))
        {
            cause += $" {Quote.Of(rows.IdOf(likely))} {why}, so it may be.";
            choices = [new("It is the plant", "plant", rows.IdOf(likely)), .. choices];
        }

        header.Table.Report(line: null, cause, choices);
    }
}
