namespace Ipdsp.Core.Scheduling;

/// <summary>
/// What paid duties and late handovers cost. The earliest times are the least late, but a duty may cost less if it starts later.
/// To find by how much is a linear programme on differences, the dual of a flow of least cost: each duty's rate flows from its
/// start, along bounds that are tight, into what a further delay would make dearer or impossible. It is solved by successive
/// shortest paths (Ahuja, Magnanti and Orlin 1993).
/// </summary>
internal sealed class TimeCosts
{
    public const Rules Rules = Core.Rules.DutyCost | Core.Rules.LateCost;

    // A rate that is left over by less than this share of itself is rounding.
    private const double Rounding = 1e-12;

    private readonly TemporalNetwork network;
    private readonly double[] times;
    private readonly double[] flows;

    // By event: from when a delay costs, and how much of that rate no flow has taken up yet.
    private readonly (double From, double Rate)[] costs;

    private TimeCosts(DayNetwork day)
    {
        (network, times, flows) = (day.Times, day.Times.Earliest.ToArray(), new double[day.Times.Arcs.Count]);
        costs = new (double, double)[times.Length];
        foreach (var (handover, order) in MayBeLate(day))
        {
            costs[handover] = (order.Window!.Value.Until, order.LateCost!.Value);
        }

        Array.ForEach(day.Duties, duty => costs[duty.Back] = (0, duty.Type.DutyCost));
    }

    /// <summary>No schedule that keeps the network's bounds costs less. Under the makespan, that is the cost.</summary>
    public static double Least(DayNetwork day)
    {
        if (day.Instance.Objective == Objective.Makespan)
        {
            return day.Makespan;
        }

        return At(day, Cheapest(day));
    }

    public static double At(DayNetwork day, double[] times) => (day.Instance.Rules & Rules) == Core.Rules.None ? 0
        : day.Duties.Sum(duty => duty.Type.DutyCost * (times[duty.Back] - times[duty.First.Departure] + duty.First.Loading))
            + MayBeLate(day).Sum(stop => stop.Order.LateCost!.Value * stop.Order.Lateness(times[stop.Handover]));

    /// <summary>Puts the duties off so that the earliest times are the cheapest.</summary>
    public static void Economise(DayNetwork day)
    {
        var times = Cheapest(day);
        foreach (var start in Paid(day).Select(duty => duty.First.Departure))
        {
            if (day.Times.Save() is var mark && !day.Times.NotBefore(start, times[start]))
            {
                day.Times.Restore(mark);
            }
        }
    }

    /// <summary>The duties whose length adds to the objective.</summary>
    public static IEnumerable<DutyEvents> Paid(DayNetwork day) =>
        day.Instance.Objective == Objective.Cost && day.Instance.Rules.HasFlag(Core.Rules.DutyCost)
            ? day.Duties.Where(duty => duty.Type.DutyCost > 0)
            : [];

    private static IEnumerable<(int Handover, Customer Order)> MayBeLate(DayNetwork day) =>
        from trip in day.Trips
        from stop in trip.Draft.Stops.Index()
        where day.Order(stop.Item) is { LateCost: > 0, Window: not null }
        select (trip.Handover(stop.Index), day.Order(stop.Item));

    private static double[] Cheapest(DayNetwork day)
    {
        TimeCosts? programme = null;
        foreach (var duty in Paid(day))
        {
            for (var rate = duty.Type.DutyCost; rate > Rounding * duty.Type.DutyCost;)
            {
                rate -= (programme ??= new(day)).PutOff(duty.First.Departure, rate);
            }
        }

        return programme?.times ?? day.Times.Earliest.ToArray();
    }

    // Delays an event, with all that it pushes, until one of those begins to cost or meets a deadline. Returns the rate that
    // this takes up.
    private double PutOff(int start, double rate)
    {
        var (reached, open) = (new Dictionary<int, (double Slack, int Via)>(), new PriorityQueue<(int Event, int Via), double>());
        var (delay, end, room) = (double.PositiveInfinity, start, 0.0);
        open.Enqueue((start, 0), 0);
        while (open.TryDequeue(out var next, out var slack) && slack < delay)
        {
            if (!reached.TryAdd(next.Event, (slack, next.Via)))
            {
                continue;
            }

            var at = next.Event;
            foreach (var (limit, takes) in new[] { (network.Deadline(at), double.PositiveInfinity), costs[at] })
            {
                (delay, end, room) = takes > 0 && slack + Math.Max(0, limit - times[at]) is var until && until < delay
                    ? (until, at, takes)
                    : (delay, end, room);
            }

            foreach (var index in network.ArcsAt(at, leaving: true))
            {
                var arc = network.Arcs[index];
                open.Enqueue((arc.To, index), slack + Math.Max(0, times[arc.To] - times[at] - arc.Gap));
            }

            foreach (var index in network.ArcsAt(at, leaving: false).Where(index => flows[index] > 0))
            {
                open.Enqueue((network.Arcs[index].From, ~index), slack);
            }
        }

        if (double.IsInfinity(delay))
        {
            return rate;
        }

        foreach (var (at, (slack, _)) in reached)
        {
            times[at] += Math.Max(0, delay - slack);
        }

        var path = new List<int>();
        for (var at = end; at != start; at = path[^1] >= 0 ? network.Arcs[path[^1]].From : network.Arcs[~path[^1]].To)
        {
            path.Add(reached[at].Via);
        }

        var taken = path.Where(via => via < 0).Select(via => flows[~via]).Append(room).Append(rate).Min();
        path.ForEach(via => flows[via >= 0 ? via : ~via] += via >= 0 ? taken : -taken);
        costs[end].Rate -= double.IsFinite(room) ? taken : 0;
        return taken;
    }
}
