using Google.OrTools.Sat;
using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// A whole day as one model for CP-SAT, with each rule as it is worded. It settles tiny days, and those with a rule that the
/// trips' master does not keep. Since it shares no reasoning with that master, it is a second opinion on it too.
/// </summary>
internal sealed class PlainModel
{
    // The model grows with the square of the orders, and proves little beyond a few dozen.
    private const int MostOrders = 60;
    private const int MostBatches = 60;

    // Any finer, and the search creeps through times one unit after another.
    private const double Units = 1e7;

    private readonly CpModel model = new();
    private readonly DayContext context;
    private readonly DayProblem problem;
    private readonly PlainRoutes routes;
    private readonly TimeModel times;
    private readonly ScheduleRows rows;
    private readonly BatchRows batches;

    private PlainModel(DayContext context, long[] counts)
    {
        (this.context, problem, routes) = (context, context.Problem, new PlainRoutes(model, context.Problem));
        var horizon = new DayOutline(problem, double.PositiveInfinity).Horizon() + BatchRows.Work(problem.Batches, counts);
        times = new TimeModel(model, horizon, DayGrain.OfTimes(problem), Units);
        rows = new ScheduleRows(model, problem, routes, times);
        batches = new BatchRows(model, problem, counts, times, routes, rows);
        foreach (var (_, last, first, isUsed) in routes.Reloads)
        {
            model.Add(rows.Starts[first] >= rows.Arrival(last, Graph.Depot)).OnlyEnforceIf(isUsed);
            model.Add(rows.DutyStarts[first] == rows.DutyStarts[last]).OnlyEnforceIf(isUsed);
        }
    }

    /// <summary>Offers the plans and the bounds that it finds in so many seconds, or proves that there is no plan.</summary>
    /// <param name="context">The solve.</param>
    /// <param name="seconds">How long it may take.</param>
    /// <param name="road">No plan costs less than this beside its batches and changeovers.</param>
    public static void Solve(DayContext context, double seconds, double road = 0)
    {
        if (context.ShouldStop || context.Problem.Customers > MostOrders || !context.Problem.KeepsTo(RulesKept.PlainModel))
        {
            return;
        }

        var counts = BatchCounts.Of(context.Problem, Tolerance.Widen(context.BestCost) - road - context.Problem.Needs.LeastCost);
        if (counts.Sum() > MostBatches)
        {
            return;
        }

        var search = new NativeSearch(context) { Deadline = context.Seconds + seconds };
        var plain = new PlainModel(context, counts);
        var (scale, grain) = (plain.Minimise(), DayGrain.OfObjective(context.Problem));
        void Raise(double bound) => context.RaiseBound(Bounds.RoundedUp(bound / scale.Factor, grain));
        var run = new SatRun(context.Options, search, plain.Offer, Raise) { Tuning = TimeModel.Tuning };
        if (run.Solve(plain.model) == CpSolverStatus.Infeasible)
        {
            context.ProveInfeasibleBySearch();
        }
    }

    private IntegerScale Minimise()
    {
        if (problem.IsMakespan)
        {
            model.Minimize(rows.Makespan);
            return times.Scale;
        }

        List<(BoolVar IsPaid, double Cost)> terms =
        [
            .. routes.Legs.Select(leg => (leg.IsUsed, leg.Type.CostFactor * problem.Cost(leg.From, leg.To))),
            .. problem.AllOrders.SelectMany(node =>
                problem.Types.Select(type => (routes.OpensDuty[node][type.Index], type.FixedCost))),
            .. problem.AllOrders.Where(node => problem.Orders[node].IsOptional)
                .Select(node => (routes.IsSkipped[node], problem.Orders[node].SkipCost)),
            .. batches.Costs,
        ];
        var scale = IntegerScale.For(terms.Select(term => term.Cost), Math.Max(1e-9, terms.Sum(term => term.Cost)), 1e15);
        model.Minimize(LinearExpr.WeightedSum(terms.Select(term => term.IsPaid), terms.Select(term => scale.Down(term.Cost))));
        return scale;
    }

    private void Offer(IReadOnlyList<long> values)
    {
        bool Holds(BoolVar flag) => values[flag.Index] != 0;
        var next = routes.Legs.Where(leg => Holds(leg.IsUsed)).ToLookup(leg => leg.From, leg => leg.To);
        var reloads = routes.Reloads.Where(leg => Holds(leg.IsUsed)).ToDictionary(leg => leg.From, leg => leg.To);
        int[] StopsFrom(int node) => node == Graph.Depot ? [] : [node, .. StopsFrom(next[node].Single())];
        IEnumerable<DraftTrip> Duty(int type, int vehicle, int first) => StopsFrom(first) is [.., var last] stops
            ? Duty(type, vehicle, reloads.GetValueOrDefault(last)).Prepend(new(type, vehicle, stops))
            : [];
        List<DraftTrip> trips = [.. problem.AllOrders.SelectMany(node => problem.Types
            .Where(type => Holds(routes.OpensDuty[node][type.Index])).SelectMany(type => Duty(type.Index, node, node)))];
        context.Offer(rows.DraftOf(trips, values) with { Batches = batches.BatchesOf(values) });
    }
}
