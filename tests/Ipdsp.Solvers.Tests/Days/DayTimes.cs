using Glop = Google.OrTools.LinearSolver.Solver;

namespace Ipdsp.Solvers.Tests.Days;

/// <summary>
/// The times of given trips, from every way to make their orders: Bellman and Ford on the bounds between events, and
/// GLOP where times have a cost. Each holds one choice of windows and breaks.
/// </summary>
internal sealed class DayTimes
{
    public const int Dawn = 0;
    public const int Dusk = 1;

    private readonly Instance day;
    private readonly Func<int, double?>? starts;
    private readonly List<(int Start, double Length, string? Plant)> jobs = [];
    private readonly List<(int From, int To, double Free, double Rate)> paid = [];

    // The option taken at each choice, and how many there are.
    private readonly List<(int Taken, int Options)> choices;
    private int chosen;
    private int events = 2;
    private double least;

    private DayTimes(Instance day, List<Trip> trips, Func<int, double?>? starts, List<(int, int)> choices)
    {
        (this.day, this.starts, this.choices) = (day, starts, choices);
        var (firstLoading, back, gaps) = (0, 0, new List<Gap>());
        foreach (var (index, (type, turn, stops)) in trips.Index())
        {
            var (loading, departure) = (events++, events++);
            firstLoading = turn == 1 ? loading : firstLoading;
            var takes = type.LoadingTime + stops.Sum(node => Order(node).LoadingTime);
            Bounds.Add(turn == 1 ? (Dawn, loading, type.Shift?.From ?? 0) : (back, loading, 0));
            Bounds.AddRange([(loading, departure, takes), (departure, loading, -takes)]);
            back = Drive(type, stops, loading, departure, gaps);
            AtMost(Dawn, back, type.Shift?.Until);
            AtMost(firstLoading, back, type.MaxDuration);
            Bounds.Add((back, Dusk, 0));
            if (trips.ElementAtOrDefault(index + 1) is not { Turn: > 1 })
            {
                paid.Add((firstLoading, back, 0, type.DutyCost));
                Rest(type.Break, firstLoading, back, gaps);
                gaps.Clear();
            }
        }
    }

    public List<(int From, int To, double Gap)> Bounds { get; } = [];

    /// <summary>By node, the events at which each order on the trips is loaded and handed over, and where it is loaded.</summary>
    public Dictionary<int, (int Loading, int Handover, string? Plant)> Served { get; } = [];

    public int Events => events;

    /// <summary>One for each choice of windows and breaks.</summary>
    /// <param name="day">The day.</param>
    /// <param name="trips">Each vehicle's in a row.</param>
    /// <param name="starts">By node, when the production of some orders must start.</param>
    public static IEnumerable<DayTimes> All(Instance day, List<Trip> trips, Func<int, double?>? starts = null)
    {
        var choices = new List<(int Taken, int Options)>();
        do
        {
            yield return new(day, trips, starts, choices);
            choices = choices[..(choices.FindLastIndex(choice => choice.Taken + 1 < choice.Options) + 1)];
            choices =
                [.. choices.Select((choice, index) => index + 1 < choices.Count ? choice : (choice.Taken + 1, choice.Options))];
        }
        while (choices.Count > 0);
    }

    /// <summary>The makespan of some settled times; or else the least that any times cost which keep the bounds.</summary>
    public double Cost(double[] times)
    {
        var terms = paid.FindAll(term => term.Rate > 0);
        if (day.Objective == Objective.Makespan || terms.TrueForAll(term => term.From == Dawn))
        {
            return day.Objective == Objective.Makespan
                ? times[Dusk]
                : terms.Sum(term => term.Rate * Math.Max(0, times[term.To] - term.Free));
        }

        using var programme = Glop.CreateSolver("GLOP");
        var at = Array.ConvertAll(times, _ => programme.MakeNumVar(0, 1e6, ""));
        programme.Add(at[Dawn] == 0);
        Bounds.FindAll(bound => double.IsFinite(bound.Gap))
            .ForEach(bound => programme.Add(at[bound.To] - at[bound.From] >= bound.Gap));
        foreach (var (from, to, free, rate) in terms)
        {
            var length = programme.MakeNumVar(0, 1e6, "");
            programme.Add(length >= at[to] - at[from] - free);
            programme.Objective().SetCoefficient(length, rate);
        }

        Assert.Equal(Glop.ResultStatus.OPTIMAL, programme.Solve());
        return Math.Round(programme.Objective().Value(), 6);
    }

    /// <summary>On a day with products it leaves the batches out, and so errs towards yes.</summary>
    public bool Exist(double before)
    {
        least = before;
        return Make(jobs, new (int, double)?[day.Lines], new double[events], isAnyEnough: true);
    }

    /// <summary>The least <see cref="Cost"/>, or <paramref name="before"/> if none is below that.</summary>
    public double Least(double before)
    {
        least = before;
        Make(jobs, new (int, double)?[day.Lines], new double[events], isAnyEnough: false);
        return least;
    }

    private Customer Order(int node) => day.OrderAt(node);

    private void AtMost(int from, int to, double? limit) => Bounds.Add((to, from, -limit ?? double.NegativeInfinity));

    private int Choose(int options)
    {
        if (chosen == choices.Count)
        {
            choices.Add((0, options));
        }

        return choices[chosen++].Taken;
    }

    // The break lies in some gap; or there is none, since the duty is short, ends soon enough, or starts late enough.
    private void Rest(BreakRule? rule, int start, int end, List<Gap> gaps)
    {
        var choice = rule is null ? -1 : Choose(gaps.Count + (rule.Window is null ? 1 : 2));
        if (choice == gaps.Count)
        {
            AtMost(start, end, rule!.After);
            AtMost(Dawn, end, rule.Window?.Until);
        }
        else if (choice > gaps.Count)
        {
            Bounds.Add((Dawn, start, rule!.Window!.Value.From));
        }
        else if (rule is not null && gaps[choice] is var (from, to, service, driving) && events++ is var rests)
        {
            Bounds.AddRange([(from, rests, service), (rests, to, rule.Duration), (from, to, service + driving + rule.Duration)]);
            Bounds.Add((Dawn, rests, rule.Window?.From ?? 0));
            AtMost(Dawn, rests, rule.Window?.Until);
            AtMost(start, rests, rule.After);
            AtMost(rests, end, rule.After + rule.Duration);
        }
    }

    private void Open(Customer order, int handover)
    {
        var choice = Choose(Math.Max(1, order.Windows.Count));
        var (opens, closes) = order.Windows.Count > 0 ? order.Windows[choice] : new(0, double.PositiveInfinity);
        var mayBeLate = order.LateCost is not null && choice == order.Windows.Count - 1;
        Bounds.Add((Dawn, handover, opens));
        AtMost(Dawn, handover, mayBeLate ? closes + order.MostLate : closes);
        paid.AddRange(mayBeLate ? [(Dawn, handover, closes, order.LateCost!.Value)] : []);
    }

    private int Drive(Fleet type, int[] stops, int loading, int departure, List<Gap> gaps)
    {
        var (plant, id) =
            day.Plants.Index().Select(each => (each.Index, each.Item.Id)).First(each => (type.Plant ?? each.Id) == each.Id);
        var batch = day is { AgeFrom: AgeFrom.BatchEnd, HasProducts: false }
            ? AddJob(stops, loading, id)
            : default((int Start, double Length, string? Plant)?);
        var (at, last, service) = (plant, departure, 0.0);
        foreach (var node in stops)
        {
            var (order, job, handover) = (Order(node), batch ?? AddJob([node], loading, id), events++);
            gaps.Add(new(last, handover, service, day.TravelTime(at, node) / type.SpeedFactor));
            Bounds.Add((last, handover, service + gaps[^1].Driving));
            Open(order, handover);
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

            Served[node] = (loading, handover, id);
            (at, last, service) = (node, handover, order.ServiceTime);
        }

        gaps.Add(new(last, events, service, day.TravelTime(at, plant) / type.SpeedFactor));
        Bounds.Add((last, events, service + gaps[^1].Driving));
        return events++;
    }

    private (int Start, double Length, string? Plant) AddJob(int[] nodes, int loading, string? plant)
    {
        double SoonestStart(int[] rest) => rest.Length == 0 ? 0 : rest.Min(first =>
            Math.Max(Order(first).Release, SoonestStart([.. rest.Except([first])]) - Order(first).ProcessingTime));

        var job = (Start: events++, Length: nodes.Sum(node => Order(node).ProcessingTime), plant);
        Bounds.AddRange([(Dawn, job.Start, SoonestStart(nodes)), (job.Start, loading, job.Length)]);
        jobs.AddRange(job.Length > 0 ? [job] : []);
        return job;
    }

    // Jobs are taken in the order of their starts, each after the last job of some line. Of like lines, one idle one will do.
    private bool Make(
        List<(int Start, double Length, string? Plant)> open, (int Start, double Length)?[] lasts, double[] times,
        bool isAnyEnough)
    {
        if (!Settle(times) || (isAnyEnough ? times[Dusk] : Cost(times)) is var cost && cost >= least)
        {
            return false;
        }

        least = open.Count == 0 ? cost : least;
        foreach (var job in open)
        {
            var rest = open.FindAll(other => other != job);
            foreach (var (line, kind) in day.Production.Lines.Index()
                .Where(line => (line.Item.Plant ?? day.Plants[0].Id) == job.Plant)
                .DistinctBy(line => (line.Item, lasts[line.Index])))
            {
                var kept = Bounds.Count;
                Bounds.Add((Dawn, job.Start, kind.Shift?.From ?? 0));
                AtMost(Dawn, job.Start, kind.Shift?.Until - job.Length);
                Bounds.AddRange(rest.Select(later => (job.Start, later.Start, day.Lines == 1 ? job.Length : 0)));
                Bounds.AddRange(lasts[line] is { } last ? [(last.Start, job.Start, last.Length)] : []);
                var isMade =
                    Make(rest, [.. lasts.Take(line), (job.Start, job.Length), .. lasts.Skip(line + 1)], [.. times], isAnyEnough);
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

    private sealed record Gap(int From, int To, double Service, double Driving);
}
