using System.Globalization;

namespace Ipdsp.Reports;

/// <summary>Shows a plan's times: as the time since the day began, or on the clock when its start is given.</summary>
/// <param name="Unit">The instance's unit of time, if it names one. A clock takes an unnamed unit for minutes.</param>
public sealed record PlanClock(string? Unit, TimeOnly? StartAt)
{
    public const int MinutesInADay = 24 * 60;

    public string UnitName => Unit ?? (StartAt is null ? "time units" : "min");

    /// <summary>A column heading for moments, which on a clock need no unit.</summary>
    public string MomentHeading(string name) => StartAt is null && Unit is not null ? $"{name} ({Unit})" : name;

    public string DurationHeading(string name) => StartAt is null && Unit is null ? name : $"{name} ({UnitName})";

    public string Moment(double time) => StartAt is null ? Print.Tenths(time) : OnTheClock(Position(time));

    public string Window(TimeWindow? window) => window switch
    {
        null => "",
        { Until: double.PositiveInfinity, From: var opens } => $"from {Brief(opens)}",
        var (opens, closes) => $"{Brief(opens)}–{Brief(closes)}",
    };

    /// <summary>Where a moment lies on an axis: minutes since midnight on a clock, so that ticks fall on the hour.</summary>
    public double Position(double time) => StartAt is { } start
        ? start.ToTimeSpan().TotalMinutes + (time * Unit switch { "s" => 1.0 / 60, "h" => 60, _ => 1 })
        : time;

    /// <summary>Such as 05:30, or 01:15 +1d on the next day.</summary>
    public static string OnTheClock(double minutesSinceMidnight)
    {
        var minutes = Math.Round(minutesSinceMidnight, MidpointRounding.AwayFromZero);
        var time = TimeOnly.MinValue.AddMinutes(minutes % MinutesInADay).ToString("HH:mm", CultureInfo.InvariantCulture);
        return minutes < MinutesInADay ? time : $"{time} +{Print.Number(Math.Floor(minutes / MinutesInADay))}d";
    }

    private string Brief(double time) => StartAt is null ? Print.Number(time) : Moment(time);
}
