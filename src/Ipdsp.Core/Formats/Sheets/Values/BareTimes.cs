namespace Ipdsp.Core.Formats.Sheets;

/// <summary>How a column of clock times means its bare numbers: 450, 7.5, 7.30, 730, 27000 and 0.3125 can all be 07:30.</summary>
/// <param name="Minutes">Since midnight, or for a timestamp since some earlier one.</param>
internal sealed record BareTimes(string Name, Func<double, double> Minutes)
{
    /// <summary>Seconds since 1970, from 2001 to 2096. A wider span would take ids for moments.</summary>
    public const double FirstTimestamp = 1e9;
    public const double LastTimestamp = 4e9;

    /// <summary>A spreadsheet's dates lie so close. Numbers that lie further apart are likelier seconds of one day.</summary>
    public const int MostDaysApart = 30;

    /// <summary>Up to here a number is hours: 06:00 of the next morning. Higher ones are as likely minutes.</summary>
    public const int MostHours = 30;

    // The same for fractions of a day, and for minutes. Each holds a night, and ends where another unit is likelier.
    private const double MostDays = 1.5;
    private const double MostMinutes = 4 * ClockTime.Day;

    public static BareTimes InMinutes { get; } = new("minutes", number => number);

    private static BareTimes Digits { get; } = new("hhmm", number => (60 * Math.Floor(number / 100)) + (number % 100));

    private static BareTimes InSeconds { get; } = new("seconds", number => number / 60);

    private static BareTimes InDays { get; } = new("days", number => Math.Round(86_400 * number) / 60);

    /// <summary>Null if two readings are as likely.</summary>
    /// <param name="numbers">At least one.</param>
    /// <param name="unit">As the header or the user states it.</param>
    /// <param name="isRealDay">
    /// Whether other cells or real places show that these are hours of a day, and no abstract units.
    /// </param>
    public static BareTimes? Of(IReadOnlyList<TypedWindow.End> numbers, string? unit, bool isRealDay)
    {
        List<double> values = [.. numbers.Select(end => end.Number!.Value)];
        var (seconds, most) = (unit is null ? null : Duration.SecondsIn(unit), values.Max());
        var mayBeDigits =
            values.TrueForAll(value => value is 0 or (>= 100 and <= 2400) && value % 100 < 60 && value % ClockTime.Step == 0);
        return (unit, seconds, most) switch
        {
            ("hhmm", _, _) => Digits,
            (_, 3600, > ClockTime.LatestHour) when mayBeDigits => Digits,
            (_, 3600, _) or ("h:mm", _, _) => Hours(values),
            (_, 60, _) or (_, null, 0) => InMinutes,
            (_, 1, _) => InSeconds,
            (_, not null, _) => InDays,
            (_, _, <= MostDays) when !values.TrueForAll(double.IsInteger) => InDays,
            (_, _, <= MostHours) => isRealDay ? Hours(values) : null,
            _ when mayBeDigits => most > ClockTime.Day || numbers.Any(end => end.Text is ['0', _, _, _]) ? Digits : null,
            (_, _, > FirstTimestamp) => InSeconds,
            _ when TypedDay.IsSerial(most) && most - values.Min() < MostDaysApart => InDays,
            (_, _, > MostMinutes) => values.TrueForAll(value => value % 60 is 0 or 59) ? InSeconds : null,
            _ => InMinutes,
        };
    }

    private static BareTimes Hours(List<double> values)
    {
        var hundredths = values.ConvertAll(value => Math.Round(100 * (value % 1), 6));
        return !hundredths.TrueForAll(part => part % 25 == 0)
            && hundredths.TrueForAll(part => part % ClockTime.Step == 0 && part < 60)
            ? new("h.mm", number => Digits.Minutes(Math.Round(100 * number)))
            : new("hours", number => 60 * number);
    }
}
