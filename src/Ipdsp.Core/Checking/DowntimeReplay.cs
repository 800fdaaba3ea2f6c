namespace Ipdsp.Core.Checking;

/// <summary>No vehicle and no line starts anything while it is out, and a lost vehicle hands nothing over.</summary>
internal static class DowntimeReplay
{
    public static void Check(Plan plan, PlannedDay day, Findings faults)
    {
        foreach (var downtime in plan.Downtimes)
        {
            if (!(downtime.From <= plan.Now))
            {
                faults.Add($"A downtime begins at {faults.Notation.Moment(downtime.From)}, but the plan has no now by then.");
            }

            var vehicle = faults.Instance.InFleet(downtime.Vehicle);
            foreach (var trip in day.Trips.Where(trip => trip.Stops.Count > 0))
            {
                faults.AddRange(OfLine(downtime, trip, faults).Concat(vehicle is not null && trip.Vehicle == vehicle
                    ? OfVehicle(downtime, trip, faults) : []).Select(fault => $"Route {trip.Number}: {fault}."));
            }
        }
    }

    private static bool Holds(Downtime downtime, double time) =>
        Clock.NotAfter(downtime.From, time) && (downtime.IsLoss || !Clock.NotAfter(downtime.Until, time));

    private static string State(Downtime downtime, Notation notation) =>
        downtime.IsLoss ? $"is lost at {notation.Moment(downtime.From)}" : $"is not free until {notation.Moment(downtime.Until)}";

    private static IEnumerable<string> OfVehicle(Downtime downtime, Trip trip, Findings faults) =>
        Holds(downtime, trip.LoadingStart) || (downtime.IsLoss && Holds(downtime, trip.Stops[^1].Delivery.Arrival))
            ? [$"its vehicle {State(downtime, faults.Notation)}"]
            : [];

    private static IEnumerable<string> OfLine(Downtime downtime, Trip trip, Findings faults) =>
        from job in Job.OnLines(trip.Stops)
        where downtime.Line is not null && job.Line == downtime.Line
        where Holds(downtime, job.Start)
            || (!downtime.IsLoss && job.Start < downtime.From && !Clock.NotAfter(job.End, downtime.From)
            && !Clock.NotAfter(downtime.Until + job.Ready - job.End, trip.LoadingStart))
        select $"it needs what line {job.Line} starts at {faults.Notation.Moment(job.Start)}, "
            + $"but that line {State(downtime, faults.Notation)}";
}
