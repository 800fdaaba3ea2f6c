namespace Ipdsp.Core.Scheduling;

/// <summary>Decides in which window each order is served, and where each driver's break lies.</summary>
internal sealed class RoadChoices(DayNetwork day)
{
    /// <summary>The rules that leave such a choice.</summary>
    public const Rules Rules = Core.Rules.Windows | Core.Rules.Break;

    private readonly TemporalNetwork times = day.Times;
    private readonly Dictionary<int, int> windows = [];
    private readonly Dictionary<int, int> breaks = [];

    /// <summary>As they stand in the network.</summary>
    public TimingChoices Made => new(windows.ToDictionary(), breaks.ToDictionary());

    /// <summary>Duty by duty: first the windows, and then the break.</summary>
    public IEnumerable<Decision> Decisions(TimingChoices preferred) => day.Duties.SelectMany(duty => duty.Legs
        .Where(leg => leg.To < leg.Trip.Draft.Stops.Length && day.Order(leg.Trip.Draft.Stops[leg.To]).Windows.Count > 1)
        .Select(leg => new Decision(() => ChooseWindow(leg.Trip, leg.To, preferred)))
        .Concat(duty.Type.Break is null ? [] : [() => ChooseBreak(duty, preferred)]));

    /// <summary>The one that was chosen, or else one that spans all.</summary>
    public TimeWindow? WindowOf(int place) =>
        windows.TryGetValue(place, out var chosen) ? day.Order(place).Windows[chosen] : day.Order(place).Window;

    /// <summary>The leg on which a duty's break lies; null if it takes none.</summary>
    public (TripEvents Trip, int To)? BreakOf(DutyEvents duty) =>
        breaks.GetValueOrDefault(duty.FirstStop, -1) is >= 0 and var leg ? duty.Legs[leg] : null;

    private IEnumerable<bool> ChooseWindow(TripEvents trip, int stop, TimingChoices preferred)
    {
        var (place, handover) = (trip.Draft.Stops[stop], trip.Handover(stop));
        var open = day.Order(place).Windows;
        return Each(
            Enumerable.Range(0, open.Count).OrderBy(index => index != preferred.Windows.GetValueOrDefault(place)),
            index => times.NotBefore(handover, open[windows[place] = index].From)
                && (index == open.Count - 1 || times.Confine(day.Origin, handover, open[index].Until, 0)));
    }

    // No break is better than any. Of the legs, the best delay the return least, and then age the fewest goods.
    private IEnumerable<bool> ChooseBreak(DutyEvents duty, TimingChoices preferred)
    {
        int[] without = duty.Type.Break!.Window is null
            ? [TimingChoices.EndsFirst]
            : [TimingChoices.EndsFirst, TimingChoices.StartsLate];
        double BackWith(int leg)
        {
            var mark = times.Save();
            var back = AddBreak(duty, leg) ? times.Earliest[duty.Back] : double.PositiveInfinity;
            times.Restore(mark);
            return back;
        }

        var legs = Enumerable.Range(0, duty.Legs.Length)
            .OrderBy(leg => (BackWith(leg), duty.Legs[leg].Trip.Draft.Stops.Length - duty.Legs[leg].To));
        int[] first = preferred.Breaks.TryGetValue(duty.FirstStop, out var liked)
            && (without.Contains(liked) || (liked >= 0 && liked < duty.Legs.Length)) ? [liked] : [];
        return Each(first.Concat(without).Concat(legs).Distinct(), leg => AddBreak(duty, breaks[duty.FirstStop] = leg));
    }

    private IEnumerable<bool> Each(IEnumerable<int> options, Func<int, bool> add)
    {
        foreach (var option in options)
        {
            var mark = times.Save();
            if (add(option))
            {
                yield return true;
            }

            times.Restore(mark);
        }
    }

    private bool AddBreak(DutyEvents duty, int leg)
    {
        var (rule, first) = (duty.Type.Break!, duty.First);
        if (leg < 0)
        {
            return rule.Window is not var (opens, closes)
                ? times.Confine(first.Departure, duty.Back, rule.After!.Value, -first.Loading)
                : leg == TimingChoices.StartsLate ? times.NotBefore(first.Departure, opens + first.Loading)
                : times.Confine(day.Origin, duty.Back, closes, 0);
        }

        var (trip, to) = duty.Legs[leg];
        var (begins, ends) = (trip.Handover(to - 1), trip.Handover(to));
        return times.Separate(begins, duty.Break, day.Service(trip, to - 1))
            && times.Separate(duty.Break, ends, rule.Duration)
            && times.Separate(begins, ends, day.Leg(trip, to) + rule.Duration)
            && (rule.Window is var (from, until)
                ? times.NotBefore(duty.Break, from) && times.Confine(day.Origin, duty.Break, until, 0)
                : times.Confine(first.Departure, duty.Break, rule.After!.Value, -first.Loading)
                    && times.Confine(duty.Break, duty.Back, rule.After.Value, rule.Duration));
    }
}
