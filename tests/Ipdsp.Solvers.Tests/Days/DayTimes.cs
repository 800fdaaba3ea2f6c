namespace Ipdsp.Solvers.Tests.Days;

/// <summary>
/// The times of given trips, from every way to make their orders: Bellman and Ford on the bounds between events.
/// </summary>
internal sealed class DayTimes
{
    private const int Dawn = 0;
    private const int Dusk = 1;

    private readonly Instance day;
    private readonly Func<int, double?>? starts;
    private readonly List<(int From, int To, double Gap)> bounds = [];
    private readonly List<(int Start, double Length)> jobs = [];
    private int events = 2;
    private double least;

    /// <param name="day">The day.</param>
    /// <param name="trips">Each vehicle's in a row.</param>
    /// <param name="starts">By node, when the production of some orders must start.</param>
    public DayTimes(Instance day, List<Trip> trips, Func<int, double?>? starts = null)
    {
        (this.day, this.starts) = (day, starts);
        var (firstLoading, back) = (0, 0);
        foreach (var (type, turn, stops) in trips)
        {
            var (loading, departure) = (events++, events++);
            firstLoading = turn == 1 ? loading : firstLoading;
            var takes = type.LoadingTime + stops.Sum(node => Order(node).LoadingTime);
            bounds.Add(turn == 1 ? (Dawn, loading, type.Shift?.From ?? 0) : (back, loading, 0));
            bounds.AddRange([(loading, departure, takes), (departure, loading, -takes)]);
            back = Drive(stops, loading, departure);
            AtMost(Dawn, back, type.Shift?.Until);
            AtMost(firstLoading, back, type.MaxDuration);
            bounds.Add((back, Dusk, 0));
        }
    }

    public bool Exist(double before)
    {
        least = before;
        return Make(jobs, [], new double[events], isAnyEnough: true);
    }

    /// <summary>The least makespan, or <paramref name="before"/> if none is below that.</summary>
    public double LeastMakespan(double before)
    {
        least = before;
        Make(jobs, [], new double[events], isAnyEnough: false);
        return least;
    }

    private Customer Order(int node) => day.OrderAt(node);

    private void AtMost(int from, int to, double? limit) => bounds.Add((to, from, -limit ?? double.NegativeInfinity));

    private int Drive(int[] stops, int loading, int departure)
    {
        var batch = day.AgeFrom == AgeFrom.BatchEnd ? AddJob(stops, loading) : default((int Start, double Length)?);
        var (at, last, service) = (0, departure, 0.0);
        foreach (var node in stops)
        {
            var (order, job, handover) = (Order(node), batch ?? AddJob([node], loading), events++);
            bounds.AddRange([(last, handover, service + day.TravelTime(at, node)), (Dawn, handover, order.Window?.From ?? 0)]);
            AtMost(Dawn, handover, order.Window?.Until);
            if (starts?.Invoke(node) is { } start)
            {
                bounds.AddRange([(Dawn, job.Start, start), (job.Start, Dawn, -start)]);
            }

            var life = (order.ShelfLife ?? day.ShelfLife) + (batch?.Length ?? 0);
            AtMost(day.AgeFrom == AgeFrom.Departure ? departure : job.Start, handover, life);
            (at, last, service) = (node, handover, order.ServiceTime);
        }

        bounds.Add((last, events, service + day.TravelTime(at, 0)));
        return events++;
    }

    private (int Start, double Length) AddJob(int[] nodes, int loading)
    {
        double SoonestStart(int[] rest) => rest.Length == 0 ? 0 : rest.Min(first =>
            Math.Max(Order(first).Release, SoonestStart([.. rest.Except([first])]) - Order(first).ProcessingTime));

        var job = (Start: events++, Length: nodes.Sum(node => Order(node).ProcessingTime));
        bounds.AddRange([(Dawn, job.Start, SoonestStart(nodes)), (job.Start, loading, job.Length)]);
        jobs.AddRange(job.Length > 0 ? [job] : []);
        return job;
    }

    // Jobs are taken in the order of their starts, each after the last job of some line or first on a new one.
    private bool Make(
        List<(int Start, double Length)> open, List<(int Start, double Length)> lasts, double[] times, bool isAnyEnough)
    {
        if (!Settle(times) || times[Dusk] >= least)
        {
            return false;
        }

        least = open.Count == 0 ? times[Dusk] : least;
        foreach (var job in open)
        {
            var rest = open.FindAll(other => other != job);
            for (var line = 0; line < Math.Min(lasts.Count + 1, day.Lines); line++)
            {
                var kept = bounds.Count;
                bounds.AddRange(rest.Select(later => (job.Start, later.Start, day.Lines == 1 ? job.Length : 0)));
                bounds.AddRange(line < lasts.Count ? [(lasts[line].Start, job.Start, lasts[line].Length)] : []);
                var isMade = Make(rest, [.. lasts.Take(line), job, .. lasts.Skip(line + 1)], [.. times], isAnyEnough);
                bounds.RemoveRange(kept, bounds.Count - kept);
                if (isMade && isAnyEnough)
                {
                    return true;
                }
            }
        }

        return open.Count == 0;
    }

    private bool Settle(double[] times)
    {
        for (var round = 0; round <= events && times[Dawn] == 0; round++)
        {
            var isSettled = true;
            foreach (var (from, to, gap) in bounds)
            {
                isSettled &= times[from] + gap <= times[to];
                times[to] = Math.Max(times[to], times[from] + gap);
            }

            if (isSettled)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A vehicle's trips stand together, and count their turns from 1.</summary>
    internal sealed record Trip(Fleet Type, int Turn, int[] Stops);
}
