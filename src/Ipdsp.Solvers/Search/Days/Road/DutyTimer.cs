using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Times one duty at its least cost: it chooses where the break lies, and how late the vehicle starts. All that follows the start
/// comes as soon as it can, so each time is the later of a fixed one and one that moves with the start.
/// </summary>
internal sealed class DutyTimer(DayModel model, ChosenWindows windows, DutyTrips duty)
{
    private readonly TimeSegment[] at = windows.At;
    private readonly (double Due, double Rate)[] lateness = model.IsMakespan ? [] : model.Problem.Lateness;

    // For the handovers that a later start would make later still: by how much it may be put off first, and their rate.
    private readonly List<(double Free, double Rate)> bends = [];
    private DutyTime best;
    private double busy;
    private bool waits;

    /// <summary>
    /// The best timing of the trips that are loaded. One that costs <paramref name="most"/> or more may be missed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DutyTime Best(double most = PositiveInfinity)
    {
        // A wish gives way by the length of a break, and then altogether.
        best = DutyTime.None;
        foreach (var yields in (ReadOnlySpan<double>)[0, duty.Type.Break?.Duration ?? 0, PositiveInfinity])
        {
            var hasWishes = TakeWishes(yields);
            if (Search(most) || !hasWishes)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>Sets the start of each trip by the best timing, which must be the last that was found.</summary>
    /// <param name="soonest">Whether to start as soon as the limits allow. If not, no vehicle waits at its first door.</param>
    public void SetStarts(bool soonest)
    {
        Lay(best.Resting, best.Rest, asksProduction: true);
        var free = soonest ? best.Soonest : best.Start;
        for (var index = 0; index < duty.Count; index++)
        {
            ref var stage = ref duty.Stages[index];
            var isFree = soonest || index == 0 || best.RestIn(index) is { IsTaken: true, Gap: 0 };
            stage.Start = MaxNative(MaxNative(free, stage.Tried.StartFrom), isFree ? 0 : WaitFree(index));
            free = stage.Tried.EndAfter(stage.Start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TakeWishes(double yields)
    {
        var stages = duty.Stages;
        var (by, hasWishes) = (MinNative(duty.Type.Until, stages[0].Time.StartBy + duty.Type.MaxDuration), false);
        busy = 0;
        for (var index = stages.Length - 1; index >= 0; index--)
        {
            ref var stage = ref stages[index];
            by = MinNative(stage.Time.StartBy, by - stage.Time.Duration);
            var wish = MinNative(stage.Wish.Start, by) - yields;
            stage.Wished = stage.Time with { StartFrom = MaxNative(stage.Time.StartFrom, wish) };
            (busy, hasWishes) = (busy + stage.Time.Duration, hasWishes || wish > stage.Time.StartFrom);
        }

        return hasWishes;
    }

    // False if there is no timing at any price.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Search(double most)
    {
        var variant = duty.Stages[0].Wish.Variant;
        waits = (variant & 1) != 0;
        if (duty.Type.Break is not { } rule)
        {
            return (best = Time(TimingChoices.EndsFirst, 0, default, rule: null, most)).Exists || best.Length > 0;
        }

        if (variant != 0)
        {
            return TakeAny(rule, variant >> 1);
        }

        // No timing beats that without the rule, and none with a break beats that of a driver who never waits.
        var free = Time(TimingChoices.EndsFirst, 0, default, rule: null, most);
        if (!free.Exists)
        {
            return free.Length > 0;
        }

        Consider(Time(TimingChoices.EndsFirst, 0, default, rule));
        if (rule.Window is not null && !Meets(free))
        {
            Consider(Time(TimingChoices.StartsLate, 0, default, rule));
        }

        var length = MaxNative(free.Length, busy + rule.Duration);
        var least = free with
        {
            Cost = MaxNative(free.Cost, duty.Type.DutyCost * length),
            Back = MaxNative(free.Back, free.Soonest + busy + rule.Duration),
            Length = length,
        };
        if (least.Cost >= most || Meets(least))
        {
            return true;
        }

        TryLegs(rule, least);
        return best.Exists;
    }

    // From the last leg back, so that of two that are as good, the one that ages fewer goods is taken.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryLegs(BreakRule rule, in DutyTime least)
    {
        for (var (stage, leg) = (duty.Count - 1, Legs() - 1); stage >= 0; stage--)
        {
            for (var gap = duty.ItineraryOf(stage).Count; gap >= 0; gap--, leg--)
            {
                if (RestOn(rule, stage, gap) is { IsTaken: true } rest && Beats(Time(leg, stage, rest, rule))
                    && Consider(Time(leg, stage, rest, rule, asksProduction: true)) && Meets(least))
                {
                    return;
                }
            }
        }
    }

    // The first choice that does, counted round from some number.
    private bool TakeAny(BreakRule rule, int first)
    {
        for (var (turn, choices) = (0, Legs() + 2); turn < choices && !best.Exists; turn++)
        {
            var (choice, stage) = (((first + turn) % choices) - 2, 0);
            var gap = choice;
            for (; gap > duty.ItineraryOf(stage).Count; stage++)
            {
                gap -= duty.ItineraryOf(stage).Count + 1;
            }

            var rest = choice < 0 ? default : RestOn(rule, stage, gap);
            best = rest.IsTaken || choice == TimingChoices.EndsFirst || (choice < 0 && rule.Window is not null)
                ? Time(choice, stage, rest, rule, asksProduction: true)
                : best;
        }

        return best.Exists;
    }

    private int Legs()
    {
        var legs = 0;
        for (var stage = 0; stage < duty.Count; stage++)
        {
            legs += duty.ItineraryOf(stage).Count + 1;
        }

        return legs;
    }

    // None where a quick look shows that the break cannot lie there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rest RestOn(BreakRule rule, int stage, int index)
    {
        var (trip, time) = (duty.ItineraryOf(stage), duty.Stages[stage].Wished);
        ref readonly var gap = ref trip.Gaps[index];
        if (rule.Window is var (opens, closes))
        {
            return gap.Before.EndAfter(time.StartFrom) <= closes && opens + rule.Duration <= gap.After.StartBy
                ? new(index, rule.Duration, closes, opens + rule.Duration)
                : default;
        }

        // The part after it is no longer than allowed, if it begins no sooner than that long before the duty ends.
        var (length, ends) = (gap.After.Duration, gap.After.EndFrom);
        foreach (ref readonly var later in duty.Stages[(stage + 1)..])
        {
            (length, ends) = (length + later.Wished.Duration, later.Wished.EndAfter(MaxNative(ends, later.Wished.StartFrom)));
        }

        return length <= rule.After && busy - length - gap.Time <= rule.After
            ? new(index, rule.Duration, TimeSegment.Unlimited, ends - rule.After.Value)
            : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lay(int resting, in Rest rest, bool asksProduction)
    {
        foreach (ref var each in duty.Stages)
        {
            each.Tried = each.Wished;
        }

        if (rest.IsTaken)
        {
            ref var stage = ref duty.Stages[resting];
            var time = duty.ItineraryOf(resting).Time(duty.Type.Loading, rest);
            var supply = asksProduction ? duty.SupplyWith(resting, rest) : Supply.FromStock;
            stage.Tried = time with
            {
                StartFrom = MaxNative(MaxNative(time.StartFrom, stage.Wished.StartFrom), supply.From),
                StartBy = MinNative(MinNative(time.StartBy, stage.Wished.StartBy), supply.Needed.By),
            };
        }
    }

    // A timing that is only too dear keeps its length.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DutyTime Time(
        int choice, int resting, in Rest rest, BreakRule? rule, double most = PositiveInfinity, bool asksProduction = false)
    {
        Lay(resting, rest, asksProduction);
        var (type, after) = (duty.Type, rule?.After ?? PositiveInfinity);
        var soonest = MaxNative(type.From, choice == TimingChoices.StartsLate ? rule!.Window!.Value.From : 0);
        var (back, length, latest) = (soonest = MaxNative(soonest, duty.Stages[0].Tried.StartFrom), 0.0, PositiveInfinity);
        for (var index = 0; index < duty.Count; index++)
        {
            ref readonly var time = ref duty.Stages[index].Tried;
            var start = MaxNative(back, time.StartFrom);
            if (start > time.StartBy)
            {
                return DutyTime.None;
            }

            if (rest.IsTaken && index == resting && duty.ItineraryOf(index) is var trip && trip.Gaps[rest.Gap] is var gap)
            {
                var (loading, service) = (trip.Loading + type.Loading, model.Problem.Service[gap.From]);
                soonest = length + loading + gap.Before.Duration + service > after ? PositiveInfinity
                    : MaxNative(soonest, gap.Before.EndAfter(start + loading) + service - after);
            }

            (latest, length, back) = (MinNative(latest, time.StartBy - length), length + time.Duration, time.EndAfter(start));
        }

        var backBy = choice == TimingChoices.EndsFirst && rule?.Window is { } window
            ? MinNative(type.Until, window.Until)
            : type.Until;
        var longest = MinNative(type.MaxDuration, rest.IsTaken ? (2 * after) + rest.Duration : after);
        (soonest, latest) = (MaxNative(soonest, back - longest), MinNative(latest, backBy - length));
        if (back > backBy || length > longest || soonest > latest + model.Allowance)
        {
            return DutyTime.None;
        }

        back = MaxNative(back, soonest + length);
        var slack = MaxNative(0, MinNative(latest, back - length) - soonest);
        var timed = new DutyTime(0, soonest, soonest, back, back - soonest - slack, 0, choice, resting, rest);
        return type.DutyCost * timed.Length >= most ? DutyTime.None with { Length = 1 } : Priced(timed, slack);
    }

    // A later start spares waiting, until the lateness that it adds costs more.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DutyTime Priced(in DutyTime timed, double slack)
    {
        var (rate, late) = (duty.Type.DutyCost, 0.0);
        if (waits || rate == 0)
        {
            slack = model.Problem.Uses(Rules.Products)
                ? Math.Clamp(WaitFree(0) - timed.RestIn(0).End(0, timed.Soonest), 0, slack)
                : 0;
        }

        if (lateness.Length > 0)
        {
            late = LateCost(timed, slack);
            bends.Sort();
            var (slope, added) = (0.0, 0.0);
            foreach (var (free, each) in bends)
            {
                if (slope + each >= rate)
                {
                    slack = free;
                    break;
                }

                (slope, added) = (slope + each, added - (each * free));
            }

            late += added + (slope * slack);
        }

        var paid = timed.Back - timed.Soonest - slack;
        return timed with { Cost = (rate * paid) + late, Start = timed.Soonest + slack, Spare = paid - busy };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LateCost(in DutyTime timed, double slack)
    {
        var (clock, unhindered, cost) = (timed.Soonest, timed.Soonest, 0.0);
        bends.Clear();
        for (var stage = 0; stage < duty.Count; stage++)
        {
            var (trip, rest) = (duty.ItineraryOf(stage), timed.RestIn(stage));
            var loading = trip.Loading + duty.Type.Loading;
            (clock, unhindered) = (MaxNative(clock, duty.Stages[stage].Tried.StartFrom) + loading, unhindered + loading);
            var gaps = trip.Gaps;
            for (var index = 0; index < gaps.Length; index++)
            {
                ref readonly var gap = ref gaps[index];
                clock = MaxNative(rest.End(index, clock + gap.Time), at[gap.To].EndFrom);
                unhindered += gap.Time + (index == rest.Gap ? rest.Duration : 0);
                if (lateness[gap.To] is (var due, > 0 and var rate))
                {
                    cost += rate * MaxNative(0, clock - due);
                    if (MaxNative(clock, due) - unhindered is var free && free < slack)
                    {
                        bends.Add((MaxNative(0, free), rate));
                    }
                }
            }
        }

        return cost;
    }

    // To start a trip sooner than this only has the vehicle wait at its first door.
    private double WaitFree(int stage) => duty.ItineraryOf(stage) is var trip && trip.Gaps[0] is var first
        ? at[first.To].EndFrom - first.Time - trip.Loading - duty.Type.Loading
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Consider(in DutyTime timed)
    {
        var isBetter = Beats(timed);
        best = isBetter ? timed : best;
        return isBetter;
    }

    // By the objective, and then by the length of the duty.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Beats(in DutyTime timed)
    {
        var (gain, rounding) = model.IsMakespan
            ? (best.Back - timed.Back, model.Allowance)
            : (best.Cost - timed.Cost, 1e-12 * timed.Cost);
        return timed.Exists
            && (!best.Exists || gain > rounding || (gain >= -rounding && timed.Length < best.Length - model.Allowance));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Meets(in DutyTime least) => !Beats(least);
}
