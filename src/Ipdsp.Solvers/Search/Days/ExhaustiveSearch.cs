using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Tries every plan of a tiny day by branch and bound: vehicle by vehicle, trip by trip and stop by stop. Each new vehicle must
/// serve the first order still open, so that no plan comes up twice. If it gets to the end, that is a proof.
/// </summary>
internal sealed class ExhaustiveSearch
{
    // Steps. A sequencing that needs more leaves the search without its proof.
    private const long EffortPerSequencing = 20_000;

    // So many of its steps take about as long as an iteration of the anneal, and the clock is read once in so many.
    private const int StepsPerIteration = 20;
    private const int StepsPerLook = 64;

    private readonly DayContext context;
    private readonly DayProblem problem;
    private readonly List<DraftTrip> trips = [];
    private readonly int[] used;
    private readonly int[] path;
    private readonly double[] leastCosts;
    private double ends;
    private long stepsLeft;
    private bool isWhole = true;

    public ExhaustiveSearch(DayContext context)
    {
        (this.context, problem) = (context, context.Problem);
        (used, path) = (new int[problem.Types.Length], new int[problem.Customers]);

        // For each set of orders, as bits by order: the least that entering or skipping each of them costs.
        var factor = problem.Types.Min(type => type.CostFactor);
        double[] each = [.. problem.Orders.Select((order, place) => Math.Min(order.SkipCost, factor * Entering(place)))];
        leastCosts = new double[1 << problem.Nodes];
        for (var set = 1; set < leastCosts.Length; set++)
        {
            leastCosts[set] = leastCosts[set & (set - 1)] + each[BitOperations.TrailingZeroCount(set)];
        }

        double Entering(int order) => Enumerable.Range(0, problem.Nodes)
            .Where(from => from != order && problem.HasRoad(from, order)).Select(from => problem.Cost(from, order))
            .DefaultIfEmpty()
            .Min();
    }

    private int Vehicles => used.Sum();

    public void Run(SearchBudget budget)
    {
        ends = context.Seconds + budget.Seconds;
        stepsLeft = Math.Min(budget.Iterations ?? long.MaxValue, long.MaxValue / StepsPerIteration) * StepsPerIteration;
        NextVehicle(open: (1 << problem.Nodes) - (1 << problem.FirstOrder), cost: 0);
        if (isWhole && context.BestDraft is null)
        {
            context.ProveInfeasibleBySearch();
        }
        else if (isWhole)
        {
            context.RaiseBound(context.BestCost);
        }
    }

    // What a plan must not exceed to be of use: as good as the best if it has fewer vehicles, and else better.
    private double Target() => context.Score is { Missing: 0, Cost: var best } score
        ? best + (Tolerance.Of(best) * (Vehicles < score.Vehicles ? 0.1 : -0.9))
        : double.PositiveInfinity;

    private bool IsHopeless(int open, double cost) => !problem.IsMakespan && cost + leastCosts[open] > Target();

    private bool MustStop()
    {
        if (--stepsLeft % StepsPerLook == 0 && (context.Seconds >= ends || context.ShouldStop))
        {
            stepsLeft = -1;
        }

        isWhole &= stepsLeft >= 0;
        return stepsLeft < 0;
    }

    private void NextVehicle(int open, double cost)
    {
        if (IsHopeless(open, cost))
        {
            return;
        }

        if (open == 0)
        {
            Finish(cost);
            return;
        }

        var first = BitOperations.TrailingZeroCount(open);
        foreach (var type in problem.Types.Where(type => used[type.Index] < type.Count))
        {
            used[type.Index]++;
            NextStop(new Duty(type, first, Use: default, Free: type.From), 0, open, cost + type.FixedCost);
            used[type.Index]--;
        }

        if (problem.Orders[first].IsOptional)
        {
            NextVehicle(open & ~(1 << first), cost + problem.Orders[first].SkipCost);
        }
    }

    // The trip under way stands in the path, after the stops of all earlier trips.
    private void NextStop(Duty duty, int stops, int open, double cost)
    {
        var begin = trips.Sum(trip => trip.Stops.Length);
        var at = stops == 0 ? duty.Type.Plant : path[begin + stops - 1];
        for (var rest = open; rest != 0 && !MustStop(); rest &= rest - 1)
        {
            var order = path[begin + stops] = BitOperations.TrailingZeroCount(rest);
            var (left, spent) = (open & ~(1 << order), cost + (duty.Type.CostFactor * problem.Cost(at, order))
                + problem.Attachments.CostOf(order, duty.Type));
            var begun = path.AsSpan(begin, stops + 1);
            if (!problem.HasRoad(at, order) || IsHopeless(left, spent) || !problem.Carries(duty.Type, begun))
            {
                continue;
            }

            var handover = problem.Timer.SoonestHandover(begun, duty.Type, duty.Free);
            if (double.IsFinite(handover) && !IsLate(handover, duty.Type))
            {
                var use = duty.Use + DutyUse.OfTrip(problem, duty.Type.Profile, begun);
                GoHome(duty with { Use = use, Free = handover + problem.Time(order, duty.Type.Plant, duty.Type.Profile.Pace) },
                    begun, left, spent);
                NextStop(duty, stops + 1, left, spent);
            }
        }
    }

    private bool IsLate(double time, VehicleType type) =>
        DayProblem.Exceeds(time, type.Until) || (problem.IsMakespan && time > Target());

    private void GoHome(Duty duty, ReadOnlySpan<int> stops, int open, double cost)
    {
        cost += duty.Type.CostFactor * problem.Cost(stops[^1], duty.Type.Plant);
        var (mayGoAgain, mayRest) = (duty.Use.Trips < duty.Type.Trips && open != 0, (open & (1 << duty.Owes)) == 0);
        if (double.IsInfinity(duty.Free) || !(mayGoAgain || mayRest) || IsHopeless(open, cost) || IsLate(duty.Free, duty.Type)
            || !duty.Use.Fits(duty.Type))
        {
            return;
        }

        // Whole trips that have no schedule get none from further trips.
        trips.Add(new DraftTrip(duty.Type.Index, used[duty.Type.Index], stops.ToArray()));
        if (open == 0 || !Sequence(cost + leastCosts[open]).IsRefuted)
        {
            if (mayGoAgain)
            {
                NextStop(duty, 0, open, cost);
            }

            if (mayRest)
            {
                NextVehicle(open, cost);
            }
        }

        trips.RemoveAt(trips.Count - 1);
    }

    // A schedule may pass its deadline by half the tolerance.
    private Sequencing Sequence(double cost)
    {
        var backBy = problem.IsMakespan && Target() is var target and < double.PositiveInfinity
            ? target - (Tolerance.Of(target) / 2)
            : double.PositiveInfinity;
        return DaySchedule.Sequence(problem.Instance, trips, EffortPerSequencing, backBy, Target() - cost);
    }

    // The makespan and the cost of time also depend on the lines, so these trips are sequenced again for as long as that gains.
    private void Finish(double cost)
    {
        for (var isBetter = true; isBetter && !MustStop();)
        {
            var found = Sequence(cost);
            var isKept = Draft.Of([.. trips], found) is { } draft && context.Offer(draft);
            isWhole &= found.IsRefuted || isKept;
            isBetter = isKept && problem.Uses(Rules.Makespan | Rules.DutyCost | Rules.LateCost);
        }
    }

    /// <summary>
    /// The vehicle under way. It <c>Owes</c> one order a visit, and is not <c>Free</c> for its next trip sooner.
    /// </summary>
    private readonly record struct Duty(VehicleType Type, int Owes, DutyUse Use, double Free);
}
