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

    // Steps of time. With more, a cost that is paid by time needs an LP.
    private const long MostStepsWithoutLp = 20_000;

    // Steps, to show that some trips are no better than the best plan.
    private const long RoadEffort = 2_000;

    private readonly CpModel model = new();
    private readonly DayContext context;
    private readonly DayProblem problem;
    private readonly PlainRoutes routes;
    private readonly TimeModel times;
    private readonly ScheduleRows rows;
    private readonly BatchRows batches;
    private readonly DutyRows duties;
    private LinearExpr objective = LinearExpr.Constant(0);
    private IReadOnlyList<long>? last;

    private PlainModel(DayContext context, long[] counts)
    {
        (this.context, problem, routes) = (context, context.Problem, new PlainRoutes(model, context.Problem));
        var horizon = new DayOutline(problem, double.PositiveInfinity).Horizon() + BatchRows.Work(problem.Batches, counts);
        times = new TimeModel(model, horizon, DayGrain.OfTimes(problem), Units);
        rows = new ScheduleRows(model, problem, routes, times);
        batches = new BatchRows(model, problem, counts, times, routes, rows);
        duties = new DutyRows(model, problem, routes, times, rows);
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

        var (deadline, plain) = (context.Seconds + seconds, new PlainModel(context, counts));
        var (scale, grain) = (plain.Minimise(), DayGrain.OfObjective(context.Problem));
        var best = plain.AskForBetter(scale, grain);
        void Raise(double bound) => context.RaiseBound(Math.Min(best, Bounds.RoundedUp(bound / scale.Factor, grain)));
        var status = plain.Run(deadline, Raise);
        if (status == CpSolverStatus.Infeasible)
        {
            plain.ConcludeThatNoneIsLeft();
        }
        else if (status == CpSolverStatus.Optimal && context.Instance.HasProducts)
        {
            plain.CloseGap(deadline, scale);
        }
    }

    private CpSolverStatus Run(double deadline, Action<double> onBound)
    {
        var tuning = duties.Costs.Count > 0 && times.By(double.PositiveInfinity) > MostStepsWithoutLp
            ? TimeModel.TuningWithLp
            : TimeModel.Tuning;
        return new SatRun(context.Options, new(context) { Deadline = deadline }, Offer, onBound) { Tuning = tuning }.Solve(model);
    }

    private IntegerScale Minimise()
    {
        if (problem.IsMakespan)
        {
            model.Minimize(objective = rows.Makespan);
            return times.Scale;
        }

        List<(IntVar Amount, double Cost)> terms =
        [
            .. routes.Legs.Select(leg => (leg.IsUsed, leg.Type.CostFactor * problem.Cost(leg.From, leg.To))),
            .. problem.AllOrders.SelectMany(node =>
                problem.Types.Select(type => (routes.OpensDuty[node][type.Index], type.FixedCost))),
            .. problem.AllOrders.Where(node => problem.Orders[node].IsOptional)
                .Select(node => (routes.IsSkipped[node], problem.Orders[node].SkipCost)),
            .. problem.AllOrders.SelectMany(order => problem.Types.Select(
                type => (routes.RidesOn[order][type.Index], Cost: problem.Attachments.CostOf(order, type))))
                    .Where(term => term.Cost > 0),
            .. batches.Costs,
            .. duties.Costs,
        ];
        var dearest = terms.Sum(term => term.Cost * term.Amount.Domain.Max());
        var scale =
            IntegerScale.For(terms.Select(term => term.Cost), Math.Max(1e-9, dearest), duties.Costs.Count > 0 ? 1e17 : 1e15);
        objective = LinearExpr.WeightedSum(terms.Select(term => term.Amount), terms.Select(term => scale.Down(term.Cost)));
        model.Minimize(objective);
        return scale;
    }

    // Returns the cost to beat. Without a grain, a tie is allowed too.
    private double AskForBetter(IntegerScale scale, double grain)
    {
        var best = context.BestCost;
        var most = double.IsFinite(best) ? Math.Min(best, Bounds.RoundedUp(best, grain) - (grain / 2)) : best;
        model.Add(objective <= scale.Limit(Math.Min(most, long.MaxValue / 4 / scale.Factor)));
        return best;
    }

    private void ConcludeThatNoneIsLeft()
    {
        if (context.BestDraft is null)
        {
            context.ProveInfeasibleBySearch();
        }
        else
        {
            context.RaiseBound(context.BestCost);
        }
    }

    // Where times are rounded, the model's least cost is a little below any plan's. So each solution that is no dearer than the
    // best plan is timed in real numbers and then ruled out, until none is left.
    private void CloseGap(double deadline, IntegerScale scale)
    {
        while (!context.ShouldStop && last is { } values)
        {
            RuleOut(values, scale);
            AskForBetter(scale, grain: 0);
            var status = Run(deadline, onBound: _ => { });
            if (status == CpSolverStatus.Infeasible)
            {
                ConcludeThatNoneIsLeft();
            }


            last = status == CpSolverStatus.Optimal ? last : null;
        }
    }

    // Most ties differ only in their batches. They go at once where the trips could be no better even with goods always at hand.
    private void RuleOut(IReadOnlyList<long> values, IntegerScale scale)
    {
        var (trips, target) = (routes.TripsOf(values), context.BestCost - (Tolerance.Of(context.BestCost) / 2));
        BoolVar[] road = [.. routes.Legs.Concat(routes.Reloads).Select(leg => leg.IsUsed).Where(flag => values[flag.Index] != 0)];
        ILiteral[] isSame =
            [.. road, .. problem.AllOrders.Select(order => routes.IsSkipped[order]).Where(flag => values[flag.Index] != 0),
            .. trips.DistinctBy(trip => trip.Vehicle).Select(first => routes.OpensDuty[first.Stops[0]][first.Type])];
        var paid = batches.Costs.Sum(term => values[term.IsPaid.Index] * term.Cost);
        var alone = DaySchedule.Sequence(
            problem.WithoutLines(),
            trips,
            RoadEffort,
            problem.IsMakespan ? target - Tolerance.Of(target) : double.PositiveInfinity,
            target - problem.ScoreOf(trips).Cost - paid);
        if (double.IsFinite(target) && alone.IsRefuted)
        {
            var costs = batches.Costs.Select(term => term.IsPaid * (problem.IsMakespan ? 0 : scale.Down(term.Cost)));
            var spent = batches.Costs.Sum(term => problem.IsMakespan ? 0 : values[term.IsPaid.Index] * scale.Down(term.Cost));
            model.Add(LinearExpr.Sum(costs) < spent).OnlyEnforceIf(isSame);
            return;
        }

        IntVar[] decided = [.. batches.Decisions, .. duties.Decisions(trips)];
        var differs = Array.ConvertAll(decided, _ => model.NewBoolVar(""));
        foreach (var (variable, flag) in decided.Zip(differs))
        {
            model.Add(variable != values[variable.Index]).OnlyEnforceIf(flag);
        }

        model.AddBoolOr([.. differs, .. isSame.Select(flag => flag.Not())]);
    }

    private void Offer(IReadOnlyList<long> values)
    {
        var trips = routes.TripsOf(last = [.. values]);
        context.Offer(
            rows.DraftOf(trips, values) with { Batches = batches.BatchesOf(values), Choices = duties.ChoicesOf(trips, values) });
    }
}
