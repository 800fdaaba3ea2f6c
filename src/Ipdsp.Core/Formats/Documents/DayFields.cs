using System.Text.Json;

namespace Ipdsp.Core.Formats;

/// <summary>Reads the kinds of value that a working day adds. Faults are recorded in the document, not thrown.</summary>
internal static class DayFields
{
    /// <summary>A number, or a list with one for each measure of load. Never empty.</summary>
    /// <param name="field">A demand or a capacity.</param>
    /// <param name="like">The capacity whose measures it must have.</param>
    public static double[] Measures(this JsonField field, JsonField like)
    {
        double[] amounts = field.Kind == JsonValueKind.Array
            ? [.. field.Items().Select(item => item.Amount() ?? NoAmount(item))]
            : [field.Amount() ?? 0];
        var expected = like.Kind == JsonValueKind.Array ? like.Numbers().Length : 1;
        if (amounts.Length is 0 or > Limits.Measures)
        {
            field.Fault($"This must have 1 to {Limits.Measures} measures of load, but has {amounts.Length}.");
        }
        else if (amounts.Length != expected && !field.IsMissing && expected is > 0 and <= Limits.Measures)
        {
            field.Fault($"The measures of load do not match: this has {amounts.Length}, and {like.Path} has {expected}.");
        }

        return amounts.Length == 0 ? [0] : amounts;
    }

    /// <summary>A list of a start and an end, either of which may be null.</summary>
    public static TimeWindow? Window(this JsonField field)
    {
        if (field.IsMissing)
        {
            return null;
        }

        if (field.Kind != JsonValueKind.Array || field.Items() is not [var start, var end])
        {
            field.Fault("This must be a list of two times, such as [60, 120].");
            return null;
        }

        var window = new TimeWindow(start.Amount() ?? 0, end.Amount() ?? double.PositiveInfinity);
        if (window.Until < window.From)
        {
            field.Fault($"The {field.Key} closes at {Figure.Of(window.Until)}, before it opens at {Figure.Of(window.From)}.");
        }

        return window;
    }

    /// <summary>A number of trips, or "any" as <see cref="int.MaxValue"/>.</summary>
    public static int? Trips(this JsonField field)
    {
        var trips = field.Scalar() is { } text ? TripCount.Parse(text) : null;
        if (trips is null && field.Scalar() is not null)
        {
            field.Breaks(TripCount.Rule);
        }

        return trips;
    }

    private static double NoAmount(JsonField item)
    {
        if (item.IsMissing)
        {
            item.Breaks(Limits.AmountRule);
        }

        return 0;
    }
}
