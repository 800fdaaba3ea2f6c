namespace Ipdsp.Reports;

/// <summary>Shows a plan's times: as the time since the day began, or on the clock when its start is given.</summary>
/// <param name="Unit">The instance's unit of time, if it names one. A clock takes an unnamed unit for minutes.</param>
public sealed record PlanClock(string? Unit, TimeOnly? StartAt)
{
    private Notation Notation => new(Unit, StartAt);

    public string UnitName => Unit ?? (StartAt is null ? "time units" : "min");

    /// <summary>A column heading for moments, which on a clock need no unit.</summary>
    public string MomentHeading(string name) => StartAt is null && Unit is not null ? $"{name} ({Unit})" : name;

    public string DurationHeading(string name) => StartAt is null && Unit is null ? name : $"{name} ({UnitName})";

    public string Moment(double time) => StartAt is null ? Print.Tenths(time) : Notation.Moment(time);

    public string Window(TimeWindow? window) => window switch
    {
        null => "",
        { Until: double.PositiveInfinity, From: var opens } => $"from {Brief(opens)}",
        var (opens, closes) => $"{Brief(opens)}–{Brief(closes)}",
    };

    public string Windows(Customer order, string separator = ", ") =>
        string.Join(separator, order.Windows.Select(window => Window(window)));

    public string Of(TripBreak rest) => $"{Moment(rest.Start)}–{Moment(rest.End)}";

    /// <summary>Where a moment lies on an axis: minutes since midnight on a clock, so that ticks fall on the hour.</summary>
    public double Position(double time) => Notation.Position(time);

    private string Brief(double time) => StartAt is null ? Print.Number(time) : Moment(time);
}
