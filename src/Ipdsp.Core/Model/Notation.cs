namespace Ipdsp.Core;

/// <summary>
/// How an instance's moments, durations and costs are written for its user. With a clock they are as fine as a planner needs;
/// without one they keep their digits. Each has a form for a pair, which adds digits until two that differ read differently.
/// </summary>
/// <param name="TimeUnit">The unit of time, if the instance names one. A clock takes an unnamed unit for minutes.</param>
/// <param name="StartAt">What the clock shows at time 0; null if there is no clock.</param>
/// <param name="CostUnit">The unit of cost, if it is known.</param>
[Experimental(Unstable.Id)]
public sealed record Notation(string? TimeUnit, TimeOnly? StartAt, string? CostUnit = null)
{
    /// <summary>From one midnight to the next.</summary>
    public const int MinutesInADay = 24 * 60;

    internal const int MoneyDecimals = 2;

    /// <summary>The unit of cost for money that has no name. It is never written after a figure.</summary>
    internal const string AnyMoney = "money";

    // From minutes to a tenth of a microsecond, which is all that a TimeOnly holds.
    private static readonly (string Format, double PerMinute)[] Dials =
        [("HH:mm", 1), ("HH:mm:ss", 60), .. Enumerable.Range(1, 7).Select(decimals =>
            ($"HH:mm:ss.{new string('f', decimals)}", 60 * Math.Pow(10, decimals)))];

    /// <summary>Whether costs are in a currency, and not in time, in distance or in no named unit.</summary>
    public bool IsMoney => CostUnit is not (null or "s" or "min" or "h" or "m" or "km" or "mi" or "miles");

    /// <summary>The least duration that is written as more than none.</summary>
    public double Resolution => Math.Pow(10, -DurationDecimals);

    private int DurationDecimals => StartAt is null ? Figure.Decimals : TimeUnit == "h" ? 2 : 1;

    /// <summary>That of an instance. A makespan is no money, whatever the unit of cost.</summary>
    public static Notation Of(Instance instance) =>
        new(instance.TimeUnit, instance.StartAt, instance.Objective == Objective.Makespan ? null : instance.CostUnit);

    /// <summary>Such as 05:30, or 01:15 +1d on the next day.</summary>
    public static string OnTheClock(double minutesSinceMidnight) => OnTheClock(minutesSinceMidnight, Dials[0]);

    /// <summary>Where a moment lies on an axis: minutes since midnight on a clock, and otherwise the time itself.</summary>
    public double Position(double time) => StartAt is { } start
        ? start.ToTimeSpan().TotalMinutes + (time * TimeUnit switch { "s" => 1.0 / 60, "h" => 60, _ => 1 })
        : time;

    /// <summary>"07:30" on a clock, and otherwise "150".</summary>
    public string Moment(double time) => StartAt is null ? Figure.Of(time) : OnTheClock(Position(time));

    /// <summary>Two moments whose difference matters, such as "07:30:12" and "07:30:00".</summary>
    public (string First, string Second) Moments(double first, double second) => StartAt is null ? Figure.Apart(first, second)
        : Dials.Select(dial => (First: OnTheClock(Position(first), dial), Second: OnTheClock(Position(second), dial)))
            .FirstOrDefault(shown => shown.First != shown.Second || first == second, Figure.Apart(first, second));

    /// <summary>"45.5 min", or "45.5" where the unit is not known.</summary>
    public string Duration(double length) => InTime(Figure.Of(length, DurationDecimals));

    /// <summary>Two durations whose difference matters, such as "45.02 min" and "45 min".</summary>
    public (string First, string Second) Durations(double first, double second)
    {
        var shown = Figure.Apart(first, second, DurationDecimals);
        return (InTime(shown.First), InTime(shown.Second));
    }

    /// <summary>A duration that must be enough as it is written, and so is rounded up.</summary>
    public string DurationAtLeast(double length) => Duration(Figure.Up(length, DurationDecimals));

    /// <summary>A duration that must still be a lower bound as it is written, and so is rounded down.</summary>
    public string DurationAtMost(double length) => Duration(0 - Figure.Up(-length, DurationDecimals));

    /// <summary>"62.49 EUR" for money, and otherwise such as "62.492854" or "62.492854 km".</summary>
    public string Cost(double cost) =>
        InCost(IsMoney ? cost.ToString($"F{MoneyDecimals}", CultureInfo.InvariantCulture) : Figure.Of(cost));

    /// <summary>Two costs whose difference matters, such as "62.493 EUR" and "62.49 EUR".</summary>
    public (string First, string Second) Costs(double first, double second)
    {
        var shown = Figure.Apart(first, second, IsMoney ? MoneyDecimals : Figure.Decimals);
        return Cost(first) != Cost(second) || first == second ? (Cost(first), Cost(second))
            : (InCost(shown.First), InCost(shown.Second));
    }

    private static string OnTheClock(double minutes, (string Format, double PerMinute) dial)
    {
        if (!double.IsFinite(minutes))
        {
            return Figure.Of(minutes);
        }

        var marks = Math.Round(minutes * dial.PerMinute, MidpointRounding.AwayFromZero);
        var perDay = MinutesInADay * dial.PerMinute;
        var (days, ofDay) = (Math.Floor(marks / perDay), ((marks % perDay) + perDay) % perDay);
        var time = new TimeOnly((long)ofDay * (long)(TimeSpan.TicksPerMinute / dial.PerMinute))
            .ToString(dial.Format, CultureInfo.InvariantCulture);
        return days == 0 ? time : $"{time} {(days > 0 ? "+" : "")}{Figure.Of(days)}d";
    }

    private string InTime(string figure) => $"{figure} {TimeUnit ?? (StartAt is null ? "" : "min")}".TrimEnd();

    private string InCost(string figure) => CostUnit is null or AnyMoney ? figure : $"{figure} {CostUnit}";
}
