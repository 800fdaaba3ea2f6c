using Google.OrTools.Sat;
using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;
using static Ipdsp.Solvers.Roads;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// A day's rules on time, each as it is worded, as rows for CP-SAT. Which trips share a vehicle is for the model around it to
/// say, by their starts and those of their duties.
/// </summary>
internal sealed class ScheduleRows
{
    private readonly CpModel model;
    private readonly DayProblem problem;
    private readonly IDayRoutes routes;
    private readonly TimeModel times;

    // By node.
    private readonly ILookup<int, BoolVar> firstLegs;
    private readonly IntVar[] departures;
    private readonly Dictionary<int, IntVar> handovers;
    private readonly Dictionary<int, (IntVar Start, LinearExpr Length, IntVar End, ILiteral NeedsLine)> jobs = [];
    private readonly Dictionary<int, BoolVar[]> isOn;

    public ScheduleRows(CpModel model, DayProblem problem, IDayRoutes routes, TimeModel times)
    {
        (this.model, this.problem, this.routes, this.times) = (model, problem, routes, times);
        (Starts, departures, DutyStarts) = (TimePerTrip(), TimePerTrip(), TimePerTrip());
        (handovers, Makespan) = (routes.Orders.ToDictionary(node => node, _ => times.NewTime()), times.NewTime());
        firstLegs = routes.Legs.Where(leg => leg.IsFirst).ToLookup(leg => leg.To, leg => leg.IsUsed);
        routes.Legs.ForEach(AddLeg);
        AddOrders();
        TimeModel.Task[] tasks =
            [.. jobs.Values.Select(job => new TimeModel.Task(job.Start, job.Length, job.End, job.NeedsLine))];
        isOn = jobs.Keys.Zip(times.Share(tasks, problem.Instance.Lines, areAlike: !problem.Uses(Rules.LineShift | Rules.Plants)))
            .ToDictionary();
        foreach (var (node, job) in jobs)
        {
            foreach (var (line, flag) in isOn[node].Index())
            {
                times.KeepToShift(problem.Batches.Lines[line], job.Start, job.End, flag);
                KeepToPlant(node, problem.Batches.PlantOfLine[line], [flag]);
            }
        }
    }

    /// <summary>By node: the start of its trip's loading.</summary>
    public IntVar[] Starts { get; }

    /// <summary>By node: the start of its vehicle's duty.</summary>
    public IntVar[] DutyStarts { get; }

    public IntVar Makespan { get; }

    public IntVar Handover(int node) => handovers[node];

    public LinearExpr Loading(int node) => routes.OfType(node, type => times.AtLeast(type.Loading))
        + routes.OverTrip(node, other => times.AtLeast(problem.Orders[other].Loading));

    /// <summary>The departure or the handover with which a leg begins.</summary>
    public IntVar Beginning(int from, int to) => from < problem.FirstOrder ? departures[to] : handovers[from];

    public LinearExpr Arrival(VehicleType type, int from, int to) =>
        Beginning(from, to) + times.AtLeast(problem.Time(from, to, type.Profile.Pace));

    /// <summary>Under some conditions, an order rides on a vehicle of some plant.</summary>
    public void KeepToPlant(int node, int plant, ILiteral[] conditions)
    {
        if (problem.FirstOrder > 1)
        {
            model.Add(routes.OfType(node, type => type.Plant == plant ? 1 : 0) == 1).OnlyEnforceIf(conditions);
        }
    }

    /// <summary>What holds of a vehicle's return from the trip that serves a node.</summary>
    public BoundedLinearExpression[] RulesOfReturn(VehicleType type, int node, LinearExpr back) =>
    [
        Makespan >= back,
        back <= times.By(Loosen(type.Until)),
        back - DutyStarts[node] <= times.Within(Loosen(type.MaxDuration)),
    ];

    public void Require(ILiteral condition, BoundedLinearExpression[] rules) =>
        Array.ForEach(rules, rule => model.Add(rule).OnlyEnforceIf(condition));

    /// <summary>The return from a trip's last stop, in a solution.</summary>
    public long Back(int last, IReadOnlyList<long> values) =>
        values[handovers[last].Index] + times.AtLeast(problem.Time(last, Graph.Depot));

    /// <summary>The trips of a solution, with its sequences on the lines.</summary>
    public Draft DraftOf(List<DraftTrip> trips, IReadOnlyList<long> values)
    {
        var made = trips.SelectMany(trip => problem.AgeFrom == AgeFrom.BatchEnd ? [trip.Stops] : trip.Stops.Chunk(1))
            .Where(nodes => nodes.Any(node => problem.Orders[node].Processing > 0))
            .OrderBy(nodes => (values[jobs[nodes[0]].Start.Index], values[jobs[nodes[0]].End.Index]))
            .ToLookup(nodes => Math.Max(0, Array.FindIndex(isOn[nodes[0]], flag => values[flag.Index] != 0)));
        return new(trips, [.. problem.Batches.Lines.Select((_, line) => made[line].SelectMany(nodes => nodes).ToArray())]);
    }

    private IntVar[] TimePerTrip() => routes.PerTrip(times.NewTime);

    private long Making(int node) => times.AtLeast(problem.Orders[node].Processing);

    private void AddLeg(Leg leg)
    {
        var arrival = Arrival(leg.Type, leg.From, leg.To);
        Require(leg.IsUsed, leg.IsLast ? RulesOfReturn(leg.Type, leg.From, arrival) : [handovers[leg.To] >= arrival]);
    }

    private void AddOrders()
    {
        var batches = problem.AgeFrom == AgeFrom.BatchEnd ? (TimePerTrip(), TimePerTrip()) : default;
        foreach (var node in routes.Orders)
        {
            var order = problem.Orders[node];
            var (made, ready) = batches is ({ } first, { } last) ? AddBatch(node, first[node], last[node]) : AddJob(node);
            var agesFrom = problem.AgeFrom switch { AgeFrom.Departure => departures[node], AgeFrom.BatchEnd => ready, _ => made };
            Require(routes.IsServed(node),
            [
                Starts[node] >= ready,
                .. firstLegs.Contains(node) ? RulesOfTrip(node) : [],
                handovers[node] >= times.AtLeast(order.Opens),
                handovers[node] <= times.By(Loosen(order.Closes)),
                handovers[node] - agesFrom <= times.Within(Loosen(order.ShelfLife)),
            ]);
        }
    }

    private BoundedLinearExpression[] RulesOfTrip(int first) =>
    [
        Starts[first] >= DutyStarts[first],
        Starts[first] >= routes.OfType(first, type => times.AtLeast(type.From)),
        departures[first] >= Starts[first] + Loading(first),
    ];

    private (IntVar Start, IntVar End) AddJob(int node)
    {
        var (order, start, end) = (problem.Orders[node], times.NewTime(), times.NewTime());
        model.Add(start >= times.AtLeast(order.Release));
        model.Add(end == start + Making(node));
        if (order.Processing > 0)
        {
            jobs[node] = (start, LinearExpr.Constant(Making(node)), end, routes.IsServed(node));
        }

        return (start, end);
    }

    // A batch is made in the sequence of its releases, and its first stop holds its place on a line.
    private (IntVar Start, IntVar End) AddBatch(int node, IntVar start, IntVar end)
    {
        var length = routes.OverTrip(node, Making);
        bool IsBefore(int other) => (problem.Orders[other].Release, other).CompareTo((problem.Orders[node].Release, node)) < 0;
        var madeBefore = routes.OverTrip(node, other => IsBefore(other) ? times.Within(problem.Orders[other].Processing) : 0);
        model.Add(end >= start + length);
        model.Add(start + madeBefore >= times.AtLeast(problem.Orders[node].Release));
        if (firstLegs.Contains(node))
        {
            var (_, held, _, needsLine) = jobs[node] = (start, times.NewTime(), end, model.NewBoolVar(""));
            model.Add(held >= length);
            firstLegs[node].ToList().ForEach(isFirst => model.Add(length == 0).OnlyEnforceIf([isFirst, needsLine.Not()]));
        }

        return (start, end);
    }
}
