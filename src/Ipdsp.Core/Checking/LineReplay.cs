namespace Ipdsp.Core.Checking;

/// <summary>Each line makes one job at a time.</summary>
internal static class LineReplay
{
    public static void Check(PlannedDay day, Findings faults)
    {
        var instance = faults.Instance;
        foreach (var line in day.Jobs.GroupBy(job => job.Line))
        {
            if (line.Key >= 1 && line.Key <= instance.Lines)
            {
                CheckLine(line, instance.IsWorkingDay ? $"line {line.Key}" : "the machine", faults);
                continue;
            }

            var where = line.Key is null ? "names no line" : $"is made on line {line.Key}";
            var lines = instance.Lines == 1 ? "there is only line 1" : $"the lines are 1 to {instance.Lines}";
            faults.AddRange(line.Select(job => $"The order of {Customers(job)} {where}, but {lines}."));
        }

        foreach (var trip in instance.AgeFrom == AgeFrom.BatchEnd ? day.Trips : [])
        {
            CheckBatch(trip, faults);
        }
    }

    private static string Customers(Job job) => Prose.List([.. job.Orders.Select(order => $"\"{order.Id}\"")]);

    private static void CheckLine(IEnumerable<Job> jobs, string name, Findings faults)
    {
        Job? busy = null;
        foreach (var job in jobs)
        {
            if (busy is not null && !Clock.NotAfter(busy.End, job.Start))
            {
                faults.AddMoments(job.Start, busy.End, (start, free) =>
                    $"The order of {Customers(job)} is started at {start}, " +
                    $"but {name} is busy with {Customers(busy)} until {free}.");
            }

            busy = busy is null || job.End > busy.End ? job : busy;
        }
    }

    // A job that takes no time may not come after a pause either: it would put off the moment from which the others age.
    private static void CheckBatch(Trip trip, Findings faults)
    {
        if (Job.OnLines(trip.Stops) is not [var first, ..] made)
        {
            return;
        }

        var stray = made.Skip(1).Where((job, before) => job.Line != first.Line || !Clock.NotAfter(job.Start, made[before].End))
            .Concat(trip.Stops.SelectMany(stop => stop.Jobs).Where(job => !Clock.NotAfter(job.Start, made[^1].End)))
            .FirstOrDefault();
        if (stray is not null)
        {
            faults.Add($"Route {trip.Number}: its batch must be made back to back on one line, " +
                $"but the order of {Customers(stray)} is made apart.");
        }
    }
}
