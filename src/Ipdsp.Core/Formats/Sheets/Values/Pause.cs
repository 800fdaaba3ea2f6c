namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Puts a shop's closure or a driver's break on the 24-hour clock. People type lunch as 1:00-2:00, and a night shift's break too.
/// </summary>
/// <param name="Header">Of its column.</param>
/// <param name="Hours">What it interrupts, in minutes from time 0. None for any time.</param>
internal sealed record Pause(string Header, IReadOnlyList<TimeWindow> Hours)
{
    public const string Unclear = "could be at night or in the afternoon. Write 13:00-14:00, or 1am-2am";

    // No lunch starts later, or lasts longer.
    private const double LatestStart = 5 * 60;
    private const double Longest = 5 * 60;

    /// <summary>Headers that speak of the middle of the day.</summary>
    public static Keywords Lunch { get; } =
        new(@"lunch|mittag|mediod|almoco|almuerzo|comida|siesta|dejeuner|\b(noon|midday|midi)\b");

    /// <summary>Null if it could lie at night as well as in the afternoon.</summary>
    /// <param name="typed">In minutes since midnight, as they stand.</param>
    public TimeWindow? Place(TimeWindow typed, TypedWindow.End first, TypedWindow.End last, DayClock clock)
    {
        var (from, until) = typed;
        if (TypedWindow.MayPassNoon(from, until, last) && until + ClockTime.Noon - from <= Longest)
        {
            return new(from, until + ClockTime.Noon);
        }

        if (from is < 60 or >= LatestStart || until <= from || until - from > Longest || first.HasMeridiem || last.HasMeridiem)
        {
            return typed;
        }

        bool Interrupts(TimeWindow pause) => Hours.Count == 0 || new[] { -clock.Start, ClockTime.Day - clock.Start }
            .Any(shift => Hours.Any(open => open.From < pause.Until + shift && pause.From + shift < open.Until));
        TimeWindow afternoon = new(from + ClockTime.Noon, until + ClockTime.Noon);
        return !Interrupts(afternoon) ? typed
            : Lunch.Match(Header) ? afternoon
            : (Interrupts(typed), first.IsPadded) switch { (true, true) => typed, (false, false) => afternoon, _ => null };
    }
}
