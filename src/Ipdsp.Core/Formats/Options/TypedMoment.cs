using System.Diagnostics.CodeAnalysis;

namespace Ipdsp.Core.Formats;

/// <summary>Reads an option that is a time of one day: on the clock, or in the instance's unit since the day began.</summary>
[Experimental(Unstable.Id)]
public static class TypedMoment
{
    /// <summary>The time since the day began, which is negative for a time on the clock before that.</summary>
    /// <param name="option">For messages.</param>
    /// <param name="text">Such as 07:30 or 150.</param>
    /// <param name="day">Has the clock, if there is one.</param>
    /// <param name="end">When the day's work ends. A time before the start is the next day's if that is sooner.</param>
    /// <param name="prefersClock">Whether a bare number is questioned where it would make sense on the clock too.</param>
    /// <exception cref="InputException">It is neither, or could be both.</exception>
    public static double Parse(string option, string text, Instance day, double end, bool prefersClock)
    {
        var perUnit = day.TimeUnit switch { "s" => 1.0 / 60, "h" => 60, _ => 1 };
        var start = day.StartAt?.ToTimeSpan().TotalMinutes;
        text = text is ['0', _, _, _] && text.All(char.IsAsciiDigit) ? text.Insert(2, ":") : text;
        var typed = Duration.Parse(text);
        if (typed is { HasUnit: false, Value: var number })
        {
            // As 7, 6.30 or 630.
            var (hour, minute) = number <= 24 ? (Math.Floor(number), Math.Round(100 * (number % 1), 6))
                : (Math.Floor(number / 100), number % 100);
            var other = ((60 * hour) + minute - start) / perUnit;
            return !prefersClock || !double.IsInteger(minute) || minute >= 60 || !(other >= 0 && other <= end)
                || other == number ? number
                : throw new InputException($"{option} {text} could be a time on the clock, or the time since the day began. "
                    + $"Write {Notation.Of(day).Moment(other.Value)} or {Notation.Of(day).Moment(number)}.");
        }

        // "20min" is a length of time, though it would pass for 20:00.
        if (typed is not null && (ClockTime.Parse(text) is null || text.Contains("min", StringComparison.Ordinal)))
        {
            return Length(option, text, day);
        }

        if (ClockTime.Parse(text) is not { Minutes: { } minutes, Date: null })
        {
            throw new InputException(
                $"{option} must be a time on the clock such as 07:30, or a number, but is {Quote.Of(text)}.");
        }

        var since = minutes - start ?? throw new InputException(
            $"{option} {text} is on the clock, but this day has none. Give --start-at, or the time since the day began.");
        return (since < 0 && (since + ClockTime.Day) / perUnit <= end ? since + ClockTime.Day : since) / perUnit;
    }

    /// <summary>A length of time in the instance's unit.</summary>
    /// <exception cref="InputException">It is none, or it has a unit and the instance is not in minutes.</exception>
    public static double Length(string option, string text, Instance day)
    {
        var typed = Duration.Parse(text) ?? throw new InputException($"{option} {Duration.Rule}, but is {Quote.Of(text)}.");
        if (typed.HasUnit)
        {
            Overlay.RequireMinutes(day);
        }

        return typed.Value;
    }
}
