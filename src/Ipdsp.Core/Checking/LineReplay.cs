namespace Ipdsp.Core.Checking;

/// <summary>Each line makes one job at a time, within its shift and with its changeovers between them.</summary>
internal static class LineReplay
{
    /// <returns>The cost of the batches and the changeovers.</returns>
    public static double Check(PlannedDay day, Findings faults)
    {
        var (instance, cost) = (faults.Instance, 0.0);
        foreach (var line in day.Jobs.GroupBy(job => job.Line))
        {
            if (line.Key is >= 1 and int number && number <= instance.Lines)
            {
                var name = instance.IsWorkingDay ? $"line {number}" : "the machine";
                cost += CheckLine(line, instance.Production.Lines[number - 1], name, faults);
                continue;
            }

            var where = line.Key is null ? "names no line" : $"is made on line {line.Key}";
            var lines = instance.Lines == 1 ? "there is only line 1" : $"the lines are 1 to {instance.Lines}";
            faults.AddRange(line.Select(job => $"{Subject(job)} {where}, but {lines}."));
        }

        foreach (var trip in instance is { AgeFrom: AgeFrom.BatchEnd, HasProducts: false } ? day.Trips : [])
        {
            CheckBatch(trip, faults);
        }

        return cost;
    }

    private static string Name(Job job) => job.Batch is { } batch ? $"batch {batch.Id}" : $"\"{job.Orders[0].Id}\"";

    private static string Subject(Job job) => job.Batch is { } batch ? $"Batch {batch.Id}" : $"The order of {Name(job)}";

    private static double CheckLine(IEnumerable<Job> jobs, LineType line, string name, Findings faults)
    {
        var (busy, cost) = (default(Job), 0.0);
        foreach (var job in jobs)
        {
            var change = (busy?.Product, job.Product) is ({ } earlier, { } later)
                ? faults.Instance.Production.ChangeoverBetween(earlier, later)
                : null;
            if (busy is not null && !Clock.NotAfter(busy.End, job.Start))
            {
                faults.AddMoments(job.Start, busy.End, (start, free) =>
                    $"{Subject(job)} is started at {start}, but {name} is busy with {Name(busy)} until {free}.");
            }
            else if (change is not null && !Clock.NotAfter(busy!.End + change.Time, job.Start))
            {
                faults.AddMoments(job.Start, busy.End + change.Time, (start, free) =>
                    $"{Subject(job)} is started at {start}, but the changeover after {Name(busy)} takes until {free}.");
            }

            CheckShift(job, line, name, faults);
            (busy, cost) = (busy is null || job.End > busy.End ? job : busy, cost + line.BatchCost + (change?.Cost ?? 0));
        }

        return cost;
    }

    private static void CheckShift(Job job, LineType line, string name, Findings faults)
    {
        if (line.Shift is { From: var from } && !Clock.NotAfter(from, job.Start))
        {
            faults.AddMoments(job.Start, from, (start, limit) =>
                $"{Subject(job)} is started at {start}, but the shift of {name} starts at {limit}.");
        }

        if (line.Shift is { Until: var until } && !Clock.Keeps(job.End, until, job.End))
        {
            faults.AddMoments(job.End, until, (end, limit) =>
                $"{Subject(job)} ends at {end}, but the shift of {name} ends at {limit}.");
        }
    }

    // A job that takes no time may not come after a pause either: it would put off the moment from which the others age.
    private static void CheckBatch(Trip trip, Findings faults)
    {
        // An order that was cancelled while its batch was made has left a gap.
        if (trip.HasEarlierGoods || Job.OnLines(trip.Stops) is not [var first, ..] made)
        {
            return;
        }

        var stray = made.Skip(1).Where((job, before) => job.Line != first.Line || !Clock.NotAfter(job.Start, made[before].End))
            .Concat(trip.Stops.SelectMany(stop => stop.Jobs).Where(job => !Clock.NotAfter(job.Start, made[^1].End)))
            .FirstOrDefault();
        if (stray is not null)
        {
            faults.Add($"Route {trip.Number}: its batch must be made back to back on one line, " +
                $"but the order of {Name(stray)} is made apart.");
        }
    }
}
