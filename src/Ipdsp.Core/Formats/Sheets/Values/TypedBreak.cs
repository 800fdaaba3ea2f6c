using System.Text.RegularExpressions;

namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A break as people type it: "30 min", "12:00-12:30", "30min after 4.5h" or "30 min between 11:30 and 13:30".</summary>
/// <param name="Minutes">How long it lasts; null if it fills its <paramref name="Hours"/>.</param>
/// <param name="Hours">In minutes since midnight. All of it lies within these.</param>
/// <param name="After">In minutes of duty.</param>
internal sealed partial record TypedBreak(double? Minutes, TimeWindow? Hours = null, double? After = null)
{
    public const string Rule = "must be a break such as 30min after 4.5h, 30min in 11:30-13:30 or 12:00-12:30";

    /// <summary>Whether it says when it is due.</summary>
    public bool IsWhole => Hours is not null || After is not null;

    public static TypedBreak? Parse(string typed)
    {
        var text = typed.Length > Cell.LongestValue ? "" : Accents.Fold(typed).Trim();
        return HoursIn(text) is { } hours ? new(null, hours)
            : Duration.Parse(text) is { } only ? new(only.Value)
            : Link().Matches(text).Select(link => Duration.Parse(text[..link.Index]) is not { Value: > 0 } length ? null
                : text[(link.Index + link.Length)..] is var rest && link.Groups["after"].Success
                    ? Duration.Parse(rest) is { HasUnit: true, Value: > 0 } after && !IsTimeOfDay(rest)
                        ? new TypedBreak(length.Value, After: after.Value) : null
                : HoursIn(rest) is { } within ? new TypedBreak(length.Value, within) : null)
                    .FirstOrDefault(each => each is not null);
    }

    /// <summary>The rule for a break that lies within some hours, or starts within them if they are too short for that.</summary>
    public static BreakRule Within(TimeWindow hours, double? minutes) =>
        new(minutes ??= hours.Until - hours.From)
        {
            Window = hours.Until - minutes >= hours.From ? hours with { Until = hours.Until - minutes.Value } : hours,
        };

    /// <summary>It must be whole.</summary>
    public BreakRule On(DayClock clock)
    {
        if (Hours is not var (from, until))
        {
            return new(Minutes!.Value) { After = After };
        }

        clock.IsShown = true;
        var shift = (until <= clock.Start ? ClockTime.Day : 0) - clock.Start;
        return Within(new(Math.Max(0, from + shift), until + shift), Minutes);
    }

    // "After 11:30" is no length of duty.
    private static bool IsTimeOfDay(string text) => text.Contains(':') && ClockTime.Parse(text)?.Minutes >= 7 * 60;

    private static TimeWindow? HoursIn(string text) =>
        TypedWindow.Parse(text) is { From.Clock.Minutes: { } from, Until.Clock.Minutes: { } until } && from != until
            ? new(from, until + (until < from ? ClockTime.Day : 0)) : null;

    [GeneratedRegex(@"[\s,;(]+((?<after>after|nach|tras|apos|apres|despues de)\s+|(in|within|at|um|en)\s+)?")]
    private static partial Regex Link();
}
