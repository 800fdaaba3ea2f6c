namespace Ipdsp.Core.Scheduling;

/// <summary>
/// What must be chosen before every rule on time is a bound on a difference. A schedule tries these first, and others if they
/// fail.
/// </summary>
/// <param name="Windows">By the place of an order that has several: the index of one.</param>
/// <param name="Breaks">
/// By the place of a duty's first stop: the leg on which its break lies, counted from 0 through all its trips; or how it does
/// without.
/// </param>
[Experimental(Unstable.Id)]
public sealed record TimingChoices(IReadOnlyDictionary<int, int> Windows, IReadOnlyDictionary<int, int> Breaks)
{
    /// <summary>For a duty that ends before a break is due.</summary>
    public const int EndsFirst = -1;

    /// <summary>For a duty that starts once the break's window has opened.</summary>
    public const int StartsLate = -2;

    /// <summary>Leaves all to the schedule.</summary>
    public static TimingChoices None { get; } = new(new Dictionary<int, int>(), new Dictionary<int, int>());

    /// <summary>Those that a plan has made.</summary>
    public static TimingChoices Of(Instance instance, Plan plan)
    {
        if ((instance.Rules & RoadChoices.Rules) == Rules.None)
        {
            return None;
        }

        var day = new PlannedDay(instance, plan);
        static int BreakOf(Duty duty) => duty.Trips.FirstOrDefault(trip => trip.Break is not null) is { } host
            ? duty.Trips.TakeWhile(trip => trip != host).Sum(trip => trip.Stops.Count + 1) + host.Break!.Leg
            : Tolerance.Fits(duty.Type.Break?.Window?.From ?? double.MaxValue, duty.Trips[0].LoadingStart) ? StartsLate
            : EndsFirst;
        return new(
            day.Trips.SelectMany(trip => trip.Stops).DistinctBy(stop => stop.Place).ToDictionary(
                stop => stop.Place,
                stop => stop.Order.Windows.Skip(1).Count(window => Tolerance.Fits(window.From, stop.Delivery.Arrival))),
            day.Duties.DistinctBy(duty => duty.Trips[0].Stops[0].Place)
                .ToDictionary(duty => duty.Trips[0].Stops[0].Place, BreakOf));
    }
}
