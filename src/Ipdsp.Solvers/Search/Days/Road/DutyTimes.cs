using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The timing of each vehicle's duty, on a day with breaks, paid duties or late handovers. The trips' own times know none of
/// these, and so only bound it. Each duty is timed by itself within those bounds.
/// </summary>
internal sealed class DutyTimes
{
    /// <summary>The rules that need it.</summary>
    public const Rules Needed = Rules.Break | Rules.DutyCost | Rules.LateCost;

    private readonly DayModel model;
    private readonly PlanCost costs;
    private readonly IProduction? production;
    private readonly DutyTrips duty;
    private readonly DutyTimer timer;
    private readonly List<Vehicle> outdated = [];
    private readonly List<(Vehicle Vehicle, DutyTime Was)> saved = [];
    private long step = 1;
    private int untimed;

    public DutyTimes(DayModel model, ChosenWindows windows, PlanCost costs, IProduction? production)
    {
        (this.model, this.costs, this.production, duty) = (model, costs, production, new(model, windows, production));
        timer = new(model, windows, duty);
    }

    /// <summary>Whether each duty has a timing.</summary>
    public bool Hold => untimed == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Outdate(Vehicle vehicle)
    {
        if (!vehicle.IsOutdated)
        {
            vehicle.IsOutdated = true;
            outdated.Add(vehicle);
        }
    }

    /// <summary>A vehicle has other trips or stops, so what held the old ones back holds no more.</summary>
    public void Release(Vehicle vehicle)
    {
        Outdate(vehicle);
        for (var trip = vehicle.After.Trip; trip is not null; trip = trip.After.Trip)
        {
            production?.Release(trip);
        }
    }

    /// <summary>False if all was up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Settle()
    {
        foreach (var vehicle in outdated)
        {
            var was = vehicle.Time;
            if (vehicle.SavedIn != step)
            {
                saved.Add((vehicle, was));
            }

            (vehicle.Time, vehicle.SavedIn, vehicle.IsOutdated) = (vehicle.IsIdle ? default : Time(vehicle), step, false);
            untimed += (vehicle.Time.Exists ? 0 : 1) - (was.Exists ? 0 : 1);
            costs.ChargeTime((vehicle.Time.Exists ? vehicle.Time.Cost : 0) - (was.Exists ? was.Cost : 0));
        }

        var wasOutdated = outdated.Count > 0;
        outdated.Clear();
        return wasOutdated;
    }

    /// <summary>
    /// About the least that a stop adds, whose detour takes so long and whose handover comes no sooner than some time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastPrice(Vehicle vehicle, int order, double detour, double handover) =>
        (vehicle.Type.DutyCost * double.MaxNative(0, detour - vehicle.Time.Spare))
        + (!model.IsMakespan && model.Problem.Lateness is [_, ..] all && all[order] is (var due, > 0 and var rate)
            ? rate * double.MaxNative(0, handover - due)
            : 0);

    /// <summary>The timing of a duty with a trip between two of its turns, if that adds less than some price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DutyTime With(
        Turn before, Turn after, Itinerary trip, in Insertion? extra, in TimeSegment time, in Supply supply, double most)
    {
        duty.Load(before, after, trip, extra, time, supply);
        return timer.Best(most + ((Vehicle)before.Ring!).Time.Cost);
    }

    /// <summary>
    /// Tells production of the starts and the breaks of the duties that this step has timed. True if that holds something back,
    /// so that the times must settle again.
    /// </summary>
    public bool HoldBack()
    {
        var isHeld = false;
        foreach (var (vehicle, _) in production?.IsHeldBack == true ? CollectionsMarshal.AsSpan(saved) : [])
        {
            if (!vehicle.IsIdle && (vehicle.Time.Rest.IsTaken || vehicle.Time.Soonest > vehicle.After.Now.Starts))
            {
                duty.Load(vehicle);
                var timed = timer.Best();
                timer.SetStarts(soonest: true);
                for (var index = 0; index < duty.Count; index++)
                {
                    isHeld |= production!.HoldBack(duty.Stages[index].Owner!, duty.Stages[index].Start, timed.RestIn(index));
                }
            }
        }

        return isHeld;
    }

    public void Conclude(bool keep)
    {
        foreach (var (vehicle, was) in keep ? [] : CollectionsMarshal.AsSpan(saved))
        {
            vehicle.Time = was;
        }

        outdated.ForEach(vehicle => vehicle.IsOutdated = false);
        outdated.Clear();
        saved.Clear();
        (step, untimed) = (step + 1, 0);
    }

    private DutyTime Time(Vehicle vehicle)
    {
        duty.Load(vehicle);
        var timed = timer.Best();
        if (timed.Exists && production?.IsHeldBack == false)
        {
            timer.SetStarts(soonest: false);
            for (var index = 0; index < duty.Count; index++)
            {
                ref var stage = ref duty.Stages[index];
                production.Follow(stage.Owner!, stage.Start, stage.Tried.EndAfter(stage.Start), timed.RestIn(index));
            }
        }

        return timed;
    }
}
