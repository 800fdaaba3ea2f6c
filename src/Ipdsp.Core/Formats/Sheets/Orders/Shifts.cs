namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Keeps the vehicles to the plant's hours, and puts the windows after midnight into a night shift.</summary>
internal sealed class Shifts(Table table, DayClock clock)
{
    private const double Day = ClockTime.Day;

    // With windows only from evening to morning, and one before dawn, a sheet may be of one night. Wider hours would ask about
    // ordinary early days.
    private const double Evening = 18 * 60;
    private const double Dawn = 6 * 60;
    private const double Morning = 8 * 60;

    /// <summary>The type within its plant's hours, with a break in the small hours put into its night.</summary>
    public Fleet Within(Fleet type, TimeWindow? plantHours) =>
        Narrowed(type, plantHours) is var own && own is { Shift: { } shift, Break.Window: { } rest }
            && !Meet(shift, rest) && Meet(shift, NextDay(rest))
            ? own with { Break = own.Break with { Window = NextDay(rest) } }
            : own;

    public List<Order> Place(IReadOnlyList<Order> orders, IReadOnlyList<Fleet> types)
    {
        if (!clock.IsShown)
        {
            return [.. orders];
        }

        var shifts = types.Select(type => type.Shift ?? new(0, Day - clock.Start)).Distinct().ToList();
        bool IsInShift(TimeWindow time) => shifts.Exists(shift => Meet(shift, time));
        double Delay(TimeWindow time) => !IsInShift(time) && IsInShift(NextDay(time)) ? Day : 0;
        static TimeWindow Bounded(TimeWindow window) => double.IsFinite(window.Until) ? window : new(window.From, window.From);
        var windows = orders.SelectMany(order => order.Customer.Windows).Select(Bounded);
        AskIfNight([.. windows], shifts, types.All(type => type.Shift is null));
        var moments = KeyTable.Order.Where(key => key.Kind == Kind.Moment);
        return [.. orders.Select(order => order with
        {
            Customer = moments.Fill(order.Customer, key =>
                key.Get(order.Customer) is double time and > 0 ? time + Delay(new(time, time)) : null) with
            {
                Windows = order.Customer.Windows is var own
                    && own.Select(window => Delay(Bounded(window))).DefaultIfEmpty().Min() is var delay
                    ? [.. own.Select((window, index) =>
                        new TimeWindow(window.From + (order.HasOpening || index > 0 ? delay : 0), window.Until + delay))]
                    : [],
            },
        })];
    }

    private static bool Meet(TimeWindow one, TimeWindow other) => one.From <= other.Until && other.From <= one.Until;

    private static TimeWindow NextDay(TimeWindow time) => new(time.From + Day, time.Until + Day);

    private Fleet Narrowed(Fleet type, TimeWindow? plantHours)
    {
        if ((type.Shift, plantHours) is not ({ } own, { } plant))
        {
            return type with { Shift = type.Shift ?? plantHours };
        }

        (own, plant) = Meet(own, plant) ? (own, plant) : own.From < plant.From ? (NextDay(own), plant) : (own, NextDay(plant));
        if (!Meet(own, plant))
        {
            var name = Quote.Of(type.Name ?? "the vehicles");
            table.Report(line: null, $"The shift of {name} lies outside the plant's hours. Mend either.");
            return type;
        }

        return type with { Shift = new(Math.Max(own.From, plant.From), Math.Min(own.Until, plant.Until)) };
    }

    private void AskIfNight(List<TimeWindow> windows, List<TimeWindow> shifts, bool hasNoShifts)
    {
        var late = windows.FindAll(window => window.From >= Evening);
        var isNight = hasNoShifts && late.Count > 0 && windows.Exists(window => window.Until < Dawn)
            && windows.TrueForAll(window => window.From >= Evening || window.Until <= Morning);
        var isEither = windows.Exists(window => window.Until <= ClockTime.Noon && shifts.Exists(shift => Meet(shift, window))
            && shifts.Exists(shift => shift is { From: >= ClockTime.Noon, Until: > Day and < 2 * Day }
                && shift.Until > window.From + Day));
        if (!clock.HasStart && clock.Midnight is null && (isNight || isEither))
        {
            var first = shifts.Concat(late).Where(time => time.From >= ClockTime.Noon).Min(time => time.From);
            var start = isNight ? Setting.Placeholder("startAt") : new("startAt", $"{(int)first / 60:00}:{(int)first % 60:00}");
            table.Report(line: null, "Some windows are in the small hours, which could be before the evening's work or after it.",
                new("After it; give the hour at which production starts", start),
                new("Before it, on the same day", "startAt", "00:00"));
        }
    }
}
