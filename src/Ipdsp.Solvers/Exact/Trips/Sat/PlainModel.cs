using Google.OrTools.Sat;
using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Sat;
using static Ipdsp.Solvers.Roads;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// A whole day as one model for CP-SAT, with each rule as it is worded. It settles tiny days, and since it shares no reasoning
/// with the trips' master, it is a second opinion on that.
/// </summary>
internal sealed class PlainModel
{
    /// <summary>The model grows with the square of the orders, and proves little beyond a few dozen.</summary>
    public const int MostOrders = 60;

    // Any finer, and the search creeps through times one unit after another.
    private const double Units = 1e7;
    private const string Tuning = "linearization_level:0 cp_model_probing_level:0 symmetry_level:0";

    private readonly CpModel model = new();
    private readonly DayContext context;
    private readonly DayProblem problem;
    private readonly PlainRoutes routes;
    private readonly TimeModel times;
    private readonly IntVar makespan;

    // By node: the start of its trip's loading, the trip's departure, the start of the vehicle's duty, and the handover.
    private readonly IntVar[] starts, departures, duties, handovers;
    private readonly List<(int Node, IntVar Start, IntVar End, ILiteral NeedsLine)> jobs = [];

    private PlainModel(DayContext context)
    {
        (this.context, problem, routes) = (context, context.Problem, new PlainRoutes(model, context.Problem));
        var horizon = new DayOutline(problem, double.PositiveInfinity).Horizon();
        times = new TimeModel(model, horizon, DayGrain.OfTimes(problem), Units);
        (starts, departures, duties) =
            (routes.PerTrip(times.NewTime), routes.PerTrip(times.NewTime), routes.PerTrip(times.NewTime));
        (handovers, makespan) = (Array.ConvertAll(starts, _ => times.NewTime()), times.NewTime());
        AddDriving();
        AddOrders();
    }

    /// <summary>Offers the plans and the bounds that it finds in so many seconds, or proves that there is no plan.</summary>
    public static void Solve(DayContext context, double seconds)
    {
        var search = new NativeSearch(context) { Deadline = context.Seconds + seconds };
        var plain = new PlainModel(context);
        var (scale, grain) = (plain.Minimise(), DayGrain.OfObjective(context.Problem));
        void Raise(double bound) => context.RaiseBound(Bounds.RoundedUp(bound / scale.Factor, grain));
        var run = new SatRun(context.Options, search, plain.Offer, Raise) { Tuning = Tuning };
        if (run.Solve(plain.model) == CpSolverStatus.Infeasible)
        {
            context.ProveInfeasibleBySearch();
        }
    }

    private long Making(int node) => times.AtLeast(problem.Orders[node].Processing);

    private IntegerScale Minimise()
    {
        if (problem.IsMakespan)
        {
            model.Minimize(makespan);
            return times.Scale;
        }

        List<(BoolVar IsPaid, double Cost)> terms =
        [
            .. routes.Legs.Select(leg => (leg.IsUsed, leg.Type.CostFactor * problem.Cost(leg.From, leg.To))),
            .. problem.AllOrders.SelectMany(node =>
                problem.Types.Select(type => (routes.OpensDuty[node][type.Index], type.FixedCost))),
            .. problem.AllOrders.Where(node => problem.Orders[node].IsOptional)
                .Select(node => (routes.IsSkipped[node], problem.Orders[node].SkipCost)),
        ];
        var scale = IntegerScale.For(terms.Select(term => term.Cost), Math.Max(1e-9, terms.Sum(term => term.Cost)), 1e15);
        model.Minimize(LinearExpr.WeightedSum(terms.Select(term => term.IsPaid), terms.Select(term => scale.Down(term.Cost))));
        return scale;
    }

    private void AddDriving()
    {
        LinearExpr Arrival(int from, int to) =>
            (from == 0 ? departures[to] : handovers[from]) + times.AtLeast(problem.Time(from, to));
        foreach (var (type, from, to, isUsed) in routes.Legs)
        {
            model.Add((to == 0 ? makespan : handovers[to]) >= Arrival(from, to)).OnlyEnforceIf(isUsed);
            if (to == 0)
            {
                model.Add(Arrival(from, 0) <= times.By(Loosen(type.Until))).OnlyEnforceIf(isUsed);
                model.Add(Arrival(from, 0) - duties[from] <= times.Within(Loosen(type.MaxDuration))).OnlyEnforceIf(isUsed);
            }
        }

        foreach (var (_, last, first, isUsed) in routes.Reloads)
        {
            model.Add(starts[first] >= Arrival(last, 0)).OnlyEnforceIf(isUsed);
            model.Add(duties[first] == duties[last]).OnlyEnforceIf(isUsed);
        }
    }

    private void AddOrders()
    {
        var batches = problem.AgeFrom == AgeFrom.BatchEnd
            ? (routes.PerTrip(times.NewTime), routes.PerTrip(times.NewTime))
            : default;
        foreach (var node in problem.AllOrders)
        {
            var (order, isServed) = (problem.Orders[node], routes.IsSkipped[node].Not());
            var (made, ready) = batches is ({ } first, { } last) ? AddBatch(node, first[node], last[node]) : AddJob(node);
            var loading = routes.OfType(node, type => times.AtLeast(type.Loading))
                + routes.OverTrip(node, other => times.AtLeast(problem.Orders[other].Loading));
            var agesFrom = problem.AgeFrom switch { AgeFrom.Departure => departures[node], AgeFrom.BatchEnd => ready, _ => made };
            BoundedLinearExpression[] rules =
            [
                starts[node] >= ready,
                starts[node] >= duties[node],
                starts[node] >= routes.OfType(node, type => times.AtLeast(type.From)),
                departures[node] >= starts[node] + loading,
                handovers[node] >= times.AtLeast(order.Opens),
                handovers[node] <= times.By(Loosen(order.Closes)),
                handovers[node] - agesFrom <= times.Within(Loosen(order.ShelfLife)),
            ];
            Array.ForEach(rules, rule => model.Add(rule).OnlyEnforceIf(isServed));
        }

        times.Share(
            jobs.ConvertAll(job => new TimeModel.Task(job.Start, times.NewTime(), job.End, job.NeedsLine)),
            problem.Instance.Lines);
    }

    private (LinearExpr Start, LinearExpr End) AddJob(int node)
    {
        var (order, start, end) = (problem.Orders[node], times.NewTime(), times.NewTime());
        model.Add(start >= times.AtLeast(order.Release));
        model.Add(end == start + Making(node));
        jobs.AddRange(order.Processing > 0 ? [(node, start, end, routes.IsSkipped[node].Not())] : []);
        return (start, end);
    }

    // A batch is made in the sequence of its releases, and its first stop holds its place on a line.
    private (LinearExpr Start, LinearExpr End) AddBatch(int node, IntVar start, IntVar end)
    {
        var length = routes.OverTrip(node, Making);
        bool IsBefore(int other) => (problem.Orders[other].Release, other).CompareTo((problem.Orders[node].Release, node)) < 0;
        var madeBefore = routes.OverTrip(node, other => IsBefore(other) ? times.Within(problem.Orders[other].Processing) : 0);
        model.Add(end >= start + length);
        model.Add(start + madeBefore >= times.AtLeast(problem.Orders[node].Release));
        var needsLine = model.NewBoolVar("");
        foreach (var leg in routes.Legs.Where(leg => leg.From == 0 && leg.To == node))
        {
            model.Add(length == 0).OnlyEnforceIf([leg.IsUsed, needsLine.Not()]);
        }

        jobs.Add((node, start, end, needsLine));
        return (start, end);
    }

    private void Offer(IReadOnlyList<long> values)
    {
        bool Holds(BoolVar flag) => values[flag.Index] != 0;
        var next = routes.Legs.Where(leg => leg.From != 0 && Holds(leg.IsUsed)).ToDictionary(leg => leg.From, leg => leg.To);
        var reloads = routes.Reloads.Where(leg => Holds(leg.IsUsed)).ToDictionary(leg => leg.From, leg => leg.To);
        int[] StopsFrom(int node) => node == 0 ? [] : [node, .. StopsFrom(next[node])];
        IEnumerable<DraftTrip> Duty(int type, int vehicle, int first) => StopsFrom(first) is [.., var last] stops
            ? Duty(type, vehicle, reloads.GetValueOrDefault(last)).Prepend(new(type, vehicle, stops))
            : [];
        List<DraftTrip> trips = [.. problem.AllOrders.SelectMany(node => problem.Types
            .Where(type => Holds(routes.OpensDuty[node][type.Index])).SelectMany(type => Duty(type.Index, node, node)))];
        var made = trips.SelectMany(trip => problem.AgeFrom == AgeFrom.BatchEnd ? [trip.Stops] : trip.Stops.Chunk(1))
            .Where(nodes => nodes.Any(node => problem.Orders[node].Processing > 0))
            .Select(nodes => (Nodes: nodes, Job: jobs.Find(job => job.Node == nodes[0])))
            .Select(each => (each.Nodes, values[each.Job.Start.Index], values[each.Job.End.Index]));
        var lines = TimeModel.Deal(made).Select(line => line.SelectMany(nodes => nodes));
        context.Offer(Draft.OnLines(trips, lines, problem.Instance.Lines));
    }
}
