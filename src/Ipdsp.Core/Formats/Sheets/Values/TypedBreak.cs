using System.Text.RegularExpressions;

namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A break as people type it: "30 min", "12:00-12:30", "30min after 4.5h" or "30 min between 11:30 and 13:30".</summary>
/// <param name="Minutes">How long it lasts; null if it fills its <paramref name="Hours"/>.</param>
/// <param name="Hours">All of it lies within these.</param>
/// <param name="After">In minutes of duty.</param>
internal sealed partial record TypedBreak(double? Minutes, TypedWindow? Hours = null, double? After = null)
{
    public const string Rule = "must be a break such as 30min after 4.5h, 30min in 11:30-13:30 or 12:00-12:30";

    // In minutes. Bare numbers that lie further apart, as 15-20 do, are likelier its length than its hours.
    private const double LongestBare = 120;

    /// <summary>Whether it says when it is due.</summary>
    public bool IsWhole => Hours is not null || After is not null;

    public static TypedBreak? Parse(string typed)
    {
        var text = typed.Length > Cell.LongestValue ? "" : Half().Replace(Accents.Fold(typed).Trim(), "0.5 ");
        return HoursIn(text, LongestBare) is { } hours ? new(null, hours)
            : Duration.Parse(text) is { } only ? new(only.Value)
            : Link().Matches(text).Select(link => Duration.Parse(text[..link.Index]) is not { Value: > 0 } length ? null
                : text[(link.Index + link.Length)..] is var rest && link.Groups["after"].Success
                    ? Duration.Parse(rest) is { HasUnit: true, Value: > 0 } after && !IsTimeOfDay(rest)
                        ? new TypedBreak(length.Value, After: after.Value) : null
                : HoursIn(rest, ClockTime.Noon) is { } within ? new TypedBreak(length.Value, within) : null)
                    .FirstOrDefault(each => each is not null);
    }

    /// <summary>The rule for a break that lies within some hours, or starts within them if they are too short for that.</summary>
    public static BreakRule Within(TimeWindow hours, double? minutes) =>
        new(minutes ??= hours.Until - hours.From)
        {
            Window = hours.Until - minutes >= hours.From ? hours with { Until = hours.Until - minutes.Value } : hours,
        };

    /// <summary>It must be whole. Null if its hours could be at night or in the afternoon.</summary>
    public BreakRule? On(DayClock clock, string header, TimeWindow? shift)
    {
        if (Hours is not { From: { } first, Until: { } last })
        {
            return new(Minutes!.Value) { After = After };
        }

        clock.IsShown = true;
        var pause = new Pause(header, shift is null ? [] : [shift.Value]);
        if (pause.Place(new(MinutesOf(first)!.Value, MinutesOf(last)!.Value), first, last, clock) is not var (from, until))
        {
            return null;
        }

        until += until < from ? ClockTime.Day : 0;
        var offset = (until <= clock.Start ? ClockTime.Day : 0) - clock.Start;
        return Within(new(Math.Max(0, from + offset), until + offset), Minutes);
    }

    // "After 11:30" is no length of duty.
    private static bool IsTimeOfDay(string text) => text.Contains(':') && ClockTime.Parse(text)?.Minutes >= 7 * 60;

    private static double? MinutesOf(TypedWindow.End end) =>
        end.Clock?.Minutes ?? (end.Number is <= 24 and var hours && double.IsInteger(hours) ? 60 * hours : null);

    private static TypedWindow? HoursIn(string text, double longestBare) =>
        TypedWindow.Parse(text) is { From: { } first, Until: { } last } hours
        && (MinutesOf(first), MinutesOf(last)) is ({ } from, { } until) && from != until
        && ((first.Number ?? last.Number) is null || (until - from + ClockTime.Day) % ClockTime.Noon <= longestBare)
            ? hours : null;

    [GeneratedRegex(@"^(1[/\u2044]2|½|half an?)\s*")]
    private static partial Regex Half();

    [GeneratedRegex(@"[\s,;(]+((?<after>after|nach|tras|apos|apres|despues de)\s+|(in|within|at|um|en)\s+)?")]
    private static partial Regex Link();
}
