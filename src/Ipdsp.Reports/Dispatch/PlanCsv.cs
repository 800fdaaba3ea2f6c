using System.Globalization;
using System.Text;
using Ipdsp.Experiments;

namespace Ipdsp.Reports;

/// <summary>A plan's stops for a spreadsheet, a row each.</summary>
public static class PlanCsv
{
    public static string Render(Instance instance, Plan plan, TimeOnly? startAt = null)
    {
        var clock = new PlanClock(instance.TimeUnit, startAt);
        var layout = new CsvLayout<(Trip Trip, TripStop Stop)>()
            .Number("vehicle", row => row.Trip.Number)
            .Number("stop", row => row.Stop.Number)
            .Text("id", row => row.Stop.Customer.Id)
            .Number("demand", row => row.Stop.Customer.Demand)
            .Number("production_start", row => row.Stop.Delivery.ProductionStart)
            .Number("production_end", row => row.Stop.ProductionEnd)
            .Number("departure", row => row.Trip.Departure)
            .Number("arrival", row => row.Stop.Delivery.Arrival)
            .Number("age", row => row.Stop.Delivery.Age)
            .Number("shelf_life_left", row => row.Stop.LifeLeft)
            .Text("time_unit", _ => startAt is null ? instance.TimeUnit : clock.UnitName);
        if (startAt is not null)
        {
            layout
                .Text("production_start_clock", row => clock.Moment(row.Stop.Delivery.ProductionStart))
                .Text("departure_clock", row => clock.Moment(row.Trip.Departure))
                .Text("arrival_clock", row => clock.Moment(row.Stop.Delivery.Arrival));
        }

        using var output = new StringWriter(CultureInfo.InvariantCulture);
        layout.Write(Trip.All(instance, plan).SelectMany(trip => trip.Stops.Select(stop => (trip, stop))), output);

        // Excel garbles accents unless a byte-order mark tells it the encoding.
        var text = output.ToString();
        return Ascii.IsValid(text) ? text : '\ufeff' + text;
    }
}
