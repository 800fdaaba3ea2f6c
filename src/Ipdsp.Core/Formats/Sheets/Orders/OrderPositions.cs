namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Asks for the positions that are missing, and about those that cannot be meant.</summary>
internal sealed class OrderPositions(Header header, OrderRows rows, PositionColumns positions, InstanceOptions options,
    SheetFaults faults)
{
    private Table Table => header.Table;

    private Answer PlantAt => new("Give its position", Setting.Placeholder("plant", positions.Pattern));

    /// <summary>With a table of travel, positions serve only the map, and what is wrong with them is no fault.</summary>
    public void Require(IReadOnlyList<Order> orders, Row? plantRow, Point? plant, bool areNeeded)
    {
        var strays = positions.IsOnGlobe ? StrayPositions.In([plant, .. orders.Select(order => order.Customer.Position)]) : [];
        foreach (var (node, wrong) in strays)
        {
            var (row, id) = node == 0 ? (plantRow ?? header.Row, null) : (orders[node - 1].Row, orders[node - 1].Customer.Id);
            var sentence = $"{(id is null ? "The plant" : Quote.Of(id))} {wrong}.";
            if (areNeeded)
            {
                var answer = id is null ? PlantAt : Answer.LeaveOut(rows.IdOf(row));
                faults.Add(Table.Fault(row.Line, $"{sentence} Mend its position.", answer), kind: wrong[..5]);
            }
            else
            {
                Table.Warn(row.Line, sentence);
            }
        }

        if (areNeeded)
        {
            RequireColumns();
            positions.DoubtPlane(orders, plant);
            RequireOfOrders(orders);
            RequireOfPlant(plantRow, plant);
        }
    }

    private void RequireColumns()
    {
        if (!positions.Exist)
        {
            Answer table = new("Give a table of driving times", Setting.Placeholder("matrix"));
            throw header.Row.Cells.Any(cell => Topics.IsAddress(cell.Text))
                ? header.Fault(
                    "There are addresses, but no positions, and Ipdsp calls no outside service. Add columns of latitude " +
                    "and longitude: a geocoder gives them, such as Nominatim, the one in QGIS, or an add-on of your " +
                    "spreadsheet. Or give a table of driving times with --matrix.")
                : header.Fault(
                    $"No columns hold the position. The columns are {header.ListColumns()}.",
                    new("Name those with degrees", GivenColumn.Unknown(Role.Latitude), GivenColumn.Unknown(Role.Longitude)),
                    new("Name those with x and y", GivenColumn.Unknown(Role.X), GivenColumn.Unknown(Role.Y)),
                    table);
        }
    }

    private void RequireOfOrders(IReadOnlyList<Order> orders)
    {
        foreach (var (customer, row, _) in orders.Where(order => order.Customer.Position is null && positions.IsBlank(order.Row)))
        {
            faults.Add(
                Table.Fault(row.Line, $"{Quote.Of(customer.Id)} has no position. Fill it in.", Answer.LeaveOut(rows.IdOf(row))),
                kind: positions);
        }
    }

    private void RequireOfPlant(Row? row, Point? position)
    {
        if (position is not null || (row is not null && !positions.IsBlank(row)))
        {
            return;
        }

        var (likely, why) = row is null ? PlantRow.Likeliest(rows.All, rows, header) : default;
        var cause = row is not null ? "The plant's row has no position."
            : options.Plant is { } given ? $"--plant {Quote.Of(given)} is neither the id of a row nor a position."
            : "No row is the plant.";
        Answer[] ofRow = row is null ? [new("Give the id of its row", Setting.Placeholder("plant", "ID"))] : [];
        faults.Add(likely is null ? Table.Fault(cause, [PlantAt, .. ofRow]) : Table.Fault(
            $"{cause} {Quote.Of(rows.IdOf(likely))} {why}, so it may be.",
            [new("It is the plant", new OptionValue("plant", rows.IdOf(likely))), PlantAt, .. ofRow]));
    }
}
