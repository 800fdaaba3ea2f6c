namespace Ipdsp.Solvers.Tests.Days;

/// <summary>
/// The times of given trips, from every way to make their orders: Bellman and Ford on the bounds between events.
/// </summary>
internal sealed class DayTimes
{
    public const int Dawn = 0;
    public const int Dusk = 1;

    private readonly Instance day;
    private readonly Func<int, double?>? starts;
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
            Bounds.Add(turn == 1 ? (Dawn, loading, type.Shift?.From ?? 0) : (back, loading, 0));
            Bounds.AddRange([(loading, departure, takes), (departure, loading, -takes)]);
            back = Drive(stops, loading, departure);
            AtMost(Dawn, back, type.Shift?.Until);
            AtMost(firstLoading, back, type.MaxDuration);
            Bounds.Add((back, Dusk, 0));
        }
    }

    public List<(int From, int To, double Gap)> Bounds { get; } = [];

    /// <summary>By node, the events at which each order on the trips is loaded and handed over.</summary>
    public Dictionary<int, (int Loading, int Handover)> Served { get; } = [];

    public int Events => events;

    /// <summary>On a day with products it leaves the batches out, and so errs towards yes.</summary>
    public bool Exist(double before)
    {
        least = before;
        return Make(jobs, new (int, double)?[day.Lines], new double[events], isAnyEnough: true);
    }

    /// <summary>The least makespan, or <paramref name="before"/> if none is below that.</summary>
    public double LeastMakespan(double before)
    {
        least = before;
        Make(jobs, new (int, double)?[day.Lines], new double[events], isAnyEnough: false);
        return least;
    }

    private Customer Order(int node) => day.OrderAt(node);

    private void AtMost(int from, int to, double? limit) => Bounds.Add((to, from, -limit ?? double.NegativeInfinity));

    private int Drive(int[] stops, int loading, int departure)
    {
        var batch = day is { AgeFrom: AgeFrom.BatchEnd, HasProducts: false }
            ? AddJob(stops, loading)
            : default((int Start, double Length)?);
        var (at, last, service) = (0, departure, 0.0);
        foreach (var node in stops)
        {
            var (order, job, handover) = (Order(node), batch ?? AddJob([node], loading), events++);
            Bounds.AddRange([(last, handover, service + day.TravelTime(at, node)), (Dawn, handover, order.Window?.From ?? 0)]);
            AtMost(Dawn, handover, order.Window?.Until);
            if (starts?.Invoke(node) is { } start)
            {
                Bounds.AddRange([(Dawn, job.Start, start), (job.Start, Dawn, -start)]);
            }

            var life =
                (order.ShelfLife ?? day.ShelfLife) + (day.AgeFrom is AgeFrom.BatchEnd or AgeFrom.ProductionEnd ? job.Length : 0);
            AtMost(day.AgeFrom == AgeFrom.Departure ? departure : job.Start, handover, day.HasProducts ? null : life);
            foreach (var product in day.Production.Products.Where(each => order.Items.Any(item => item.Product == each.Name)))
            {
                AtMost(departure, handover, product.ShelfLife ?? day.ShelfLife);
                AtMost(departure, handover, order.ShelfLife);
            }

            Served[node] = (loading, handover);
            (at, last, service) = (node, handover, order.ServiceTime);
        }

        Bounds.Add((last, events, service + day.TravelTime(at, 0)));
        return events++;
    }

    private (int Start, double Length) AddJob(int[] nodes, int loading)
    {
        double SoonestStart(int[] rest) => rest.Length == 0 ? 0 : rest.Min(first =>
            Math.Max(Order(first).Release, SoonestStart([.. rest.Except([first])]) - Order(first).ProcessingTime));

        var job = (Start: events++, Length: nodes.Sum(node => Order(node).ProcessingTime));
        Bounds.AddRange([(Dawn, job.Start, SoonestStart(nodes)), (job.Start, loading, job.Length)]);
        jobs.AddRange(job.Length > 0 ? [job] : []);
        return job;
    }

    // Jobs are taken in the order of their starts, each after the last job of some line. Of like lines, one idle one will do.
    private bool Make(
        List<(int Start, double Length)> open, (int Start, double Length)?[] lasts, double[] times, bool isAnyEnough)
    {
        if (!Settle(times) || times[Dusk] >= least)
        {
            return false;
        }

        least = open.Count == 0 ? times[Dusk] : least;
        foreach (var job in open)
        {
            var rest = open.FindAll(other => other != job);
            foreach (var (line, kind) in day.Production.Lines.Index().DistinctBy(line => (line.Item, lasts[line.Index])))
            {
                var kept = Bounds.Count;
                Bounds.Add((Dawn, job.Start, kind.Shift?.From ?? 0));
                AtMost(Dawn, job.Start, kind.Shift?.Until - job.Length);
                Bounds.AddRange(rest.Select(later => (job.Start, later.Start, day.Lines == 1 ? job.Length : 0)));
                Bounds.AddRange(lasts[line] is { } last ? [(last.Start, job.Start, last.Length)] : []);
                var isMade = Make(rest, [.. lasts.Take(line), job, .. lasts.Skip(line + 1)], [.. times], isAnyEnough);
                Bounds.RemoveRange(kept, Bounds.Count - kept);
                if (isMade && isAnyEnough)
                {
                    return true;
                }
            }
        }

        return open.Count == 0;
    }

    public bool Settle(double[] times)
    {
        for (var round = 0; round <= times.Length && times[Dawn] == 0; round++)
        {
            var isSettled = true;
            foreach (var (from, to, gap) in Bounds)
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
