namespace Ipdsp.Reports;

/// <summary>A plan for a spreadsheet, with a row for each order.</summary>
public static class PlanCsv
{
    /// <summary>Trip by trip, and then the orders that are skipped.</summary>
    public static string Stops(PlanPage page) => Render(page, page.Stops, page.LeftOut);

    /// <summary>
    /// The same columns, line by line in the sequence of making. A partial plan adds what it leaves out. With products, it has a
    /// row for each batch instead.
    /// </summary>
    public static string Production(PlanPage page) =>
        page.Instance.HasProducts ? Batches(page) : Render(page, page.InProductionOrder, page.IsPartial ? page.LeftOut : []);

    private static string Render(PlanPage page, IEnumerable<DispatchStop> stops, IEnumerable<Customer> leftOut)
    {
        var (instance, clock, startAt) = (page.Instance, page.Clock, page.Clock.StartAt);
        var layout = new CsvLayout<Row>()
            .Number("vehicle", row => row.Stop?.Trip.Vehicle.Number)
            .Number("stop", row => row.Stop?.Number)
            .Text("id", row => row.Order.Id)
            .Number("demand", row => row.Order.Demand[0])
            .Number("production_start", row => row.Stop?.ProductionStart)
            .Number("production_end", row => row.Stop?.ProductionEnd)
            .Number("departure", row => row.Stop?.Trip.Departure)
            .Number("arrival", row => row.Stop?.Delivery.Arrival)
            .Number("age", row => row.Stop?.Age)
            .Number("shelf_life_left", row => row.Stop?.LifeLeft)
            .Text("time_unit", _ => startAt is null ? instance.TimeUnit : clock.UnitName);
        string? OnClock(double? time) => time is { } known ? clock.Moment(known) : null;
        if (startAt is not null)
        {
            layout
                .Text("production_start_clock", row => OnClock(row.Stop?.ProductionStart))
                .Text("departure_clock", row => OnClock(row.Stop?.Trip.Departure))
                .Text("arrival_clock", row => OnClock(row.Stop?.Delivery.Arrival));
        }

        if (!page.IsMadeVehicleByVehicle)
        {
            layout
                .Text("vehicle_type", row => row.Stop?.Trip.Vehicle.Type.Name)
                .Number("trip", row => row.Stop?.Trip.NumberInDuty)
                .Number("line", row => row.Stop?.Line)
                .Number("opens", row => row.Order.Window?.From)
                .Number("closes", row => row.Order.Window?.Until is < double.PositiveInfinity and var closes ? closes : null)
                .Number("waiting", row => row.Stop?.Waiting)
                .Text("skipped", row => row.Stop is null ? "yes" : "no")
                .Each(Enumerable.Range(1, instance.Measures - 1), (columns, measure) => columns
                    .Number($"demand_{measure + 1}", row => row.Order.Demand[measure]));
        }

        var rules = instance.Rules;
        if (rules.HasFlag(Rules.Plants))
        {
            layout.Text("plant", row => row.Stop?.Trip.PlantName);
        }

        if (rules.HasFlag(Rules.Windows))
        {
            layout.Text("windows", row => clock.Windows(row.Order));
        }

        if (rules.HasFlag(Rules.LateCost))
        {
            layout.Number("late_by", row => row.Stop?.Lateness);
        }

        if (rules.HasFlag(Rules.Break))
        {
            layout.Number("break_start",
                row => row.Stop is { Trip.Break: { } rest } stop && Math.Max(1, rest.Leg) == stop.Number ? rest.Start : null);
        }

        layout.Each(Enumerable.Range(0, rules.HasFlag(Rules.Pickup) ? instance.Measures : 0), (columns, measure) => columns
            .Number(measure == 0 ? "pickup" : $"pickup_{measure + 1}", row => row.Order.Pickup?[measure] ?? 0));
        if (instance.HasProducts)
        {
            layout.Text("items", row => string.Join("; ", row.Order.Items.Select(item => $"{item.Quantity} x {item.Product}")));
        }

        if (page.IsPartial)
        {
            layout.Text("left_out", row =>
                row.Stop is not null ? null : row.Order.SkipCost is null ? "had to be served" : "optional");
        }

        layout.Each(page.DetailLabels, (columns, label) => columns.Text(
            columns.Has(label) ? $"{label} (sheet)" : label,
            row => row.Order.Details.FirstOrDefault(detail => detail.Key == label).Value));
        var served = stops.Select(stop => new Row(stop.Order, stop));
        return Text(layout, served.Concat(leftOut.Select(order => new Row(order, null))));
    }

    private static string Batches(PlanPage page) => Text(
        new CsvLayout<DispatchBatch>()
            .Number("line", batch => batch.Batch.Line)
            .Text("line_name", batch => page.LineName(batch.Batch.Line))
            .Number("batch", batch => batch.Batch.Id)
            .Text("product", batch => batch.Batch.Product)
            .Number("quantity", batch => batch.Batch.Quantity)
            .Number("slots", batch => batch.Slots)
            .Number("changeover", batch => batch.Changeover?.Time)
            .Number("production_start", batch => batch.Job.Start)
            .Number("production_end", batch => batch.Job.End)
            .Number("ready", batch => batch.Job.Ready)
            .Text("time_unit", _ => page.Clock.StartAt is null ? page.Instance.TimeUnit : page.Clock.UnitName)
            .Text("production_start_clock", batch => page.Clock.StartAt is null ? null : page.Clock.Moment(batch.Job.Start))
            .Text("trips", batch => string.Join("; ", batch.Shares)),
        page.Batches);

    private static string Text<TRow>(CsvLayout<TRow> layout, IEnumerable<TRow> rows)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        layout.Write(rows, output);

        // Excel garbles accents unless a byte-order mark tells it the encoding.
        var text = output.ToString();
        return Ascii.IsValid(text) ? text : '\ufeff' + text;
    }

    /// <summary>An order that is skipped has no stop.</summary>
    private sealed record Row(Customer Order, DispatchStop? Stop);
}
