using System.Globalization;
using System.Text;

namespace Ipdsp.Reports;

/// <summary>A plan for a spreadsheet, with a row for each order.</summary>
public static class PlanCsv
{
    /// <summary>Trip by trip, and then the orders that are skipped.</summary>
    public static string Stops(PlanPage page)
    {
        var served = page.Trips.SelectMany(trip => trip.Stops, (trip, stop) => new Row(stop.Customer, trip, stop));
        return Render(page, served.Concat(page.LeftOut.Select(order => new Row(order, null, null))));
    }

    /// <summary>The same columns, line by line in the sequence of making. A partial plan adds what it leaves out.</summary>
    public static string Production(PlanPage page) => Render(page, page.InProductionOrder
        .Select(entry => new Row(entry.Stop.Customer, entry.Trip, entry.Stop))
        .Concat(page.IsPartial ? page.LeftOut.Select(order => new Row(order, null, null)) : []));

    private static string Render(PlanPage page, IEnumerable<Row> rows)
    {
        var (instance, clock, startAt) = (page.Instance, page.Clock, page.Clock.StartAt);
        var layout = new CsvLayout<Row>()
            .Number("vehicle", row => row.Trip?.Vehicle.Number)
            .Number("stop", row => row.Stop?.Number)
            .Text("id", row => row.Order.Id)
            .Number("demand", row => row.Order.Demand[0])
            .Number("production_start", row => row.Stop?.Delivery.ProductionStart)
            .Number("production_end", row => row.Stop?.ProductionEnd)
            .Number("departure", row => row.Trip?.Departure)
            .Number("arrival", row => row.Stop?.Delivery.Arrival)
            .Number("age", row => row.Stop?.Delivery.Age)
            .Number("shelf_life_left", row => row.Stop?.LifeLeft)
            .Text("time_unit", _ => startAt is null ? instance.TimeUnit : clock.UnitName);
        string? OnClock(double? time) => time is { } known ? clock.Moment(known) : null;
        if (startAt is not null)
        {
            layout
                .Text("production_start_clock", row => OnClock(row.Stop?.Delivery.ProductionStart))
                .Text("departure_clock", row => OnClock(row.Trip?.Departure))
                .Text("arrival_clock", row => OnClock(row.Stop?.Delivery.Arrival));
        }

        if (instance.IsWorkingDay)
        {
            AddDay(layout, instance.Measures - 1);
        }

        if (page.IsPartial)
        {
            layout.Text("left_out", row =>
                row.Stop is not null ? null : row.Order.SkipCost is null ? "had to be served" : "optional");
        }

        foreach (var label in page.DetailLabels)
        {
            layout.Text(layout.Has(label) ? $"{label} (sheet)" : label, row =>
                row.Order.Details.FirstOrDefault(detail => detail.Key == label).Value);
        }

        using var output = new StringWriter(CultureInfo.InvariantCulture);
        layout.Write(rows, output);

        // Excel garbles accents unless a byte-order mark tells it the encoding.
        var text = output.ToString();
        return Ascii.IsValid(text) ? text : '\ufeff' + text;
    }

    private static void AddDay(CsvLayout<Row> layout, int otherMeasures)
    {
        layout
            .Text("vehicle_type", row => row.Trip?.Vehicle.Type.Name)
            .Number("trip", row => row.Trip?.Turn)
            .Number("line", row => row.Stop?.Delivery.Line)
            .Number("opens", row => row.Order.Window?.From)
            .Number("closes", row => row.Order.Window?.Until is < double.PositiveInfinity and var closes ? closes : null)
            .Number("waiting", row => row.Stop?.Waiting)
            .Text("skipped", row => row.Stop is null ? "yes" : "no");
        foreach (var measure in Enumerable.Range(0, otherMeasures))
        {
            layout.Number($"demand_{measure + 2}", row => row.Order.Demand[measure + 1]);
        }
    }

    /// <summary>An order that is skipped has no trip and no stop.</summary>
    private sealed record Row(Customer Order, Trip? Trip, TripStop? Stop);
}
