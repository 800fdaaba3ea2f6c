using Ipdsp.Core.Scheduling;

namespace Ipdsp.Core.Formats;

/// <summary>Tells which rule a trip would break at any times, even if it were the only one.</summary>
[Experimental(Unstable.Id)]
public static class TripFaults
{
    /// <summary>To follow a colon; null if none is found.</summary>
    public static string? Of(Instance day, DraftTrip trip)
    {
        var served = trip.Stops.Select(place => day.OrderAt(place).Id).ToList();
        var alone = new Plan
        {
            Instance = day.Name,
            Method = "",
            Status = PlanStatus.Feasible,
            Routes = DaySchedule.Regardless(day, [trip]),
            Skipped = [.. day.Customers.Select(order => order.Id).Except(served)],
        };
        var faults = PlanChecker.CheckWithoutTimes(day.WithOptionalOrders(skipCost: 0), alone).Faults;
        return faults.Concat(faults.Count > 0 ? [] : new Obstacles(day, [trip], [1]).Plain()).Select(fault =>
            fault.StartsWith("Route 1", StringComparison.Ordinal) ? fault[7] == ':' ? fault[9..] : $"it{fault[7..]}" : fault)
                .FirstOrDefault();
    }
}
