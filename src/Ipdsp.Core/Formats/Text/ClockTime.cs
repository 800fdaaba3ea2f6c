namespace Ipdsp.Core.Formats;

/// <summary>A moment as people type it: 07:30, 7:30 AM, 7h30, 7.30 Uhr, 2026-03-02 07:30, or a date alone.</summary>
/// <param name="Minutes">Since midnight, and more than a day for 25:30; null for a date alone.</param>
/// <param name="Date">As typed, since the order of day and month takes all of a sheet's dates to tell.</param>
internal readonly partial record struct ClockTime(double? Minutes, string? Date, bool HasMeridiem)
{
    public const double Day = 24 * 60;
    public const double Noon = Day / 2;

    /// <summary>The end of the next day. A higher number of hours is likelier something else.</summary>
    public const int LatestHour = 48;

    /// <summary>People set times to so many minutes. With a finer step, any number would pass for a time.</summary>
    public const int Step = 5;

    // A longer text is no moment, and is spared the pattern.
    private const int Longest = 48;

    public static TimeOnly? OfDay(string text) =>
        (Parse(text) ?? Parse($"{text}h")) is { Minutes: < Day and var minutes, Date: null }
            ? new TimeOnly(TimeSpan.TicksPerSecond * (long)Math.Min(Math.Round(60 * minutes), (60 * Day) - 1))
            : null;

    /// <summary>Null for a bare number too, whose unit only its column can tell.</summary>
    public static ClockTime? Parse(string text)
    {
        if (text.Length > Longest || Pattern().Match(Accents.Fold(text).Trim()) is not { Success: true, Length: > 0 } match)
        {
            return null;
        }

        double Part(string name) =>
            match.Groups[name].Success ? double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
        var date = match.Groups["date"] is { Success: true } typed ? typed.Value : null;
        var (hours, meridiem) = (Part("hours"), match.Groups["meridiem"].Value);
        var isBare = date is null && meridiem == "" && !match.Groups["mark"].Success;
        return !match.Groups["hours"].Success ? new(null, date, false)
            : isBare || hours > (meridiem == "" ? LatestHour : 12) ? null
            : new((60 * (meridiem == "" ? hours : (hours % 12) + (meridiem == "p" ? 12 : 0))) + Part("minutes")
                + (Part("seconds") / 60) + (Day * Part("days")), date, meridiem != "");
    }

    [GeneratedRegex("""
        ^(?<date>[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}|[0-9]{1,2}[-/.][0-9]{1,2}[-/.]([0-9]{4}|[0-9]{2})(?![0-9:]))?
        ((?(date)(t|,?\s+))(?<hours>[0-9]{1,2})
          ((\.|(?<mark>:|\s?h\s?))(?<minutes>[0-5][0-9])(:(?<seconds>[0-5][0-9](\.[0-9]+)?))?)?
          \s*((?<meridiem>[ap])\.?\s?m\.?|(?<mark>h|hs|hrs?|uhr|horas?|heures?|min)\.?)?
          (?(date)(z|\s?utc|[-+][0-9]{2}:?[0-9]{2})?)(\s*\(?\+(?<days>[0-9])d?\)?)?)?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
