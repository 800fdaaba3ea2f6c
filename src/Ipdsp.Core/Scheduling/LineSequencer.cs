namespace Ipdsp.Core.Scheduling;

/// <summary>
/// Looks for a sequence of jobs on each line that leaves a schedule. It tries a few lists, and then searches by posting
/// precedences (Cesta, Oddi and Smith 2002): of any jobs that outnumber the lines at one moment, one must end before another
/// starts.
/// </summary>
internal sealed class LineSequencer(DayNetwork day)
{
    // With more, the search seldom ends, and its steps are better spent elsewhere.
    private const int MostJobsSearched = 60;

    private readonly TemporalNetwork times = day.Times;
    private readonly JobEvent[] jobs = [.. day.Jobs];
    private readonly int lines = day.Instance.Lines;
    private double[] latest = [];
    private long stepsLeft;

    /// <param name="effort">The most steps of the search.</param>
    public Sequencing Find(long effort)
    {
        if (Crowd() is null)
        {
            return Found(Colour());
        }

        latest = times.Latest(_ => double.PositiveInfinity);
        JobEvent[] asListed = [.. InTripOrder()];
        JobEvent[] byDeadline = [.. asListed.OrderBy(job => latest[job.Start] + job.Length)];
        var listed = List(byDeadline, inBlocks: false) ?? List(byDeadline, inBlocks: true) ?? List(asListed, inBlocks: true);
        if (listed is not null)
        {
            return Found(listed);
        }

        stepsLeft = jobs.Length <= MostJobsSearched ? effort : 0;
        return Resolve() ? Found(Colour()) : new(null, double.PositiveInfinity, IsRefuted: stepsLeft >= 0);
    }

    /// <summary>Each trip's orders as one block, the soonest trip first. Without limits this cannot fail.</summary>
    public int[][] AsTheyCouldLeave() =>
        List([.. InTripOrder().OrderBy(job => times.Earliest[day.Trips[job.Trip].Departure])], inBlocks: true)!;

    private static int[][] Orders(List<JobEvent>[] sequences) =>
        Array.ConvertAll(sequences, line => line.SelectMany(job => job.Orders).ToArray());

    private Sequencing Found(int[][] sequences) => new(sequences, day.Makespan, IsRefuted: false);

    private double End(JobEvent job) => times.Earliest[job.Start] + job.Length;

    private List<JobEvent>[] EmptyLines() => [.. Enumerable.Range(0, lines).Select(_ => new List<JobEvent>())];

    private List<JobEvent> FirstFree(List<JobEvent>[] sequences) =>
        sequences.MinBy(line => line.Count == 0 ? -1 : End(line[^1]))!;

    // Within a trip, the order that may be made longest before the departure comes first.
    private IEnumerable<JobEvent> InTripOrder() => day.Trips.SelectMany(trip => trip.Jobs
        .Select((job, stop) => (Job: job, From: times.Earliest[trip.Handover(stop)] - Life(job)))
        .OrderBy(entry => day.Instance.AgeFrom is AgeFrom.ProductionStart or AgeFrom.ProductionEnd
                ? entry.From : times.Earliest[entry.Job.Start])
        .Select(entry => entry.Job)).Where(job => job.Length > 0);

    private double Life(JobEvent job) => day.Instance.ShelfLifeOf(day.Order(job.Orders[0])) ?? double.PositiveInfinity;

    private int[][]? List(JobEvent[] list, bool inBlocks)
    {
        var (mark, sequences) = (times.Save(), EmptyLines());
        var line = sequences[0];
        foreach (var job in list)
        {
            line = inBlocks && line is [.., var last] && last.Trip == job.Trip ? line : FirstFree(sequences);
            if (line.Count > 0 && !day.Precede(line[^1], job))
            {
                times.Restore(mark);
                return null;
            }

            line.Add(job);
        }

        return Orders(sequences);
    }

    private bool Resolve()
    {
        if (Crowd() is not { } crowd)
        {
            return true;
        }

        if (--stepsLeft < 0)
        {
            return false;
        }

        var pairs = crowd.SelectMany(first => crowd.Where(second => second != first), (first, second) => (first, second))
            .OrderByDescending(pair => Math.Min(latest[pair.second.Start], 4 * Limits.Magnitude) - End(pair.first));
        foreach (var (first, second) in pairs)
        {
            var mark = times.Save();
            if (day.Precede(first, second) && Resolve())
            {
                return true;
            }

            // What is left to try has the second start before the first ends.
            times.Restore(mark);
            if (stepsLeft < 0 || !times.Separate(second.Start, first.Start, -first.Length))
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>The first jobs that outnumber the lines at the earliest times; null if none do.</summary>
    private List<JobEvent>? Crowd()
    {
        var running = new List<JobEvent>(lines + 1);
        foreach (var job in ByStart())
        {
            running.RemoveAll(other => End(other) <= times.Earliest[job.Start]);
            running.Add(job);
            if (running.Count > lines)
            {
                return running;
            }
        }

        return null;
    }

    private int[][] Colour()
    {
        var sequences = EmptyLines();
        foreach (var job in ByStart())
        {
            FirstFree(sequences).Add(job);
        }

        return Orders(sequences);
    }

    private IEnumerable<JobEvent> ByStart() => jobs.OrderBy(job => times.Earliest[job.Start]);
}
