using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// A slow ruin and recreate that sequences the lines afresh for every insertion. So it finds the plans that blocks cannot: one
/// trip's orders made on several lines, or between those of another.
/// </summary>
internal sealed class InterleavingSearch(DayContext context)
{
    // Each step is slow, so it is small: so many orders, so many options tried for each, and so many steps to sequence one.
    private const int MostRemoved = 4;
    private const int MostTries = 6;
    private const long Effort = 60;

    // One of its steps takes about as long as so many iterations of the anneal.
    private const int IterationsPerStep = 50;

    // Prices are up to so much higher at random, so that the outcome varies.
    private const double Noise = 0.3;

    private readonly DayProblem problem = context.Problem;
    private readonly Rng rng = new(context.Options.Seed);
    private double ends;

    private bool MustStop => context.ShouldStop || context.Seconds >= ends;

    /// <param name="budget">Its iterations are those of the anneal.</param>
    /// <param name="untilWhole">Whether to stop at the first draft that serves all who must be.</param>
    public void Run(SearchBudget budget, bool untilWhole)
    {
        ends = context.Seconds + budget.Seconds;
        var (trips, score) =
            context.Score == Score.None ? ([], Score.None) : (context.Closest.Trips, context.Score);
        for (var step = 0L; !MustStop && !(step * IterationsPerStep >= budget.Iterations); step++)
        {
            if (untilWhole && context.BestDraft is not null)
            {
                return;
            }

            // Record-to-record travel (Dueck 1993): any draft near the best is taken.
            var most = context.Score.Missing > 0 ? double.PositiveInfinity
                : context.Score.Cost + (rng.NextDouble() * context.Score.Travel / problem.Customers / 2);
            if (Step(trips, most) is var (changed, found)
                && problem.ScoreOf(changed, found.Makespan, found.TimeCost) is var now && now.Missing <= score.Missing
                    && now.Cost <= most)
            {
                (trips, score) = (changed, now);
                if (now.Beats(context.Score))
                {
                    context.Offer(Draft.Of(changed, found)!);
                }
            }
        }
    }

    private (List<DraftTrip> Trips, Sequencing Found)? Step(IReadOnlyList<DraftTrip> before, double most)
    {
        var leftOut = problem.LeftOutOf(before).ToHashSet();
        var centre = leftOut.Count > 0 && rng.Next(2) == 0
            ? leftOut.ElementAt(rng.Next(leftOut.Count))
            : problem.FirstOrder + rng.Next(problem.Customers);
        int[] removed =
            [.. problem.AllOrders.OrderBy(order => order == centre ? -1 : problem.Cost(centre, order) * rng.NextDouble())
            .Take(1 + rng.Next(MostRemoved))];
        rng.Shuffle(removed);
        var trips = before.Select(trip => trip with { Stops = [.. trip.Stops.Except(removed)] })
            .Where(trip => trip.Stops.Length > 0).ToList();
        var spare = problem.IsMakespan ? double.PositiveInfinity
            : most - problem.ScoreOf(trips).Cost
            + removed.Sum(order => problem.Orders[order] is { IsOptional: true, SkipCost: var cost } ? cost : 0);
        var (backBy, found) = (problem.IsMakespan ? most : double.PositiveInfinity, default(Sequencing));
        foreach (var order in removed)
        {
            var skipCost = problem.Orders[order].SkipCost;
            var options = Options(trips, order).Where(option => option.Price <= Math.Min(spare, skipCost))
                .OrderBy(option => option.Price * (1 + (Noise * rng.NextDouble()))).Where(MayHold).Take(MostTries);
            var chosen = options.TakeWhile(_ => !MustStop).Select(option => option.In(trips))
                .Where(tried => problem.FitsTheFleet(tried.Trips))
                .Select(tried =>
                    (tried.Trips, tried.Price, Found: DaySchedule.Sequence(problem.Instance, tried.Trips, Effort, backBy)))
                .FirstOrDefault(tried => tried.Found.Lines is not null);
            if (chosen.Trips is not null)
            {
                (trips, found, spare) = (chosen.Trips, chosen.Found, spare - chosen.Price);
            }
            else if (double.IsFinite(most) && (spare -= skipCost) is not >= 0)
            {
                return null;
            }
        }

        found = found.Lines is null ? DaySchedule.Sequence(problem.Instance, trips, Effort, backBy) : found;
        return found.Lines is null || !problem.FitsTheFleet(trips) ? null : (trips, found);
    }

    private bool MayHold(Option option) => problem.Types[option.Trip.Type] is var type
        && problem.Carries(type, option.Trip.Stops)
        && double.IsFinite(problem.Timer.SoonestHandover(option.Trip.Stops, type, type.From));

    private IEnumerable<Option> Options(List<DraftTrip> trips, int order)
    {
        double Alone(VehicleType type) =>
            (type.CostFactor * problem.TravelOf(type.Plant, [order])) + problem.Attachments.CostOf(order, type);
        var duties = trips.CountBy(trip => (trip.Type, trip.Vehicle)).ToDictionary();
        var seen = new HashSet<(int, int)>();
        foreach (var (index, trip) in trips.Index())
        {
            var (type, stops) = (problem.Types[trip.Type], trip.Stops);
            for (var gap = 0; gap <= stops.Length; gap++)
            {
                var (from, to) = (gap == 0 ? type.Plant : stops[gap - 1], gap == stops.Length ? type.Plant : stops[gap]);
                var detour = problem.Cost(from, order) + problem.Cost(order, to) - problem.Cost(from, to);
                yield return new(
                    (type.CostFactor * detour) + problem.Attachments.CostOf(order, type), index,
                    trip with { Stops = [.. stops[..gap], order, .. stops[gap..]] },
                    false);
            }

            if (duties[(trip.Type, trip.Vehicle)] < type.Trips)
            {
                var extra = new Option(Alone(type), index + 1, trip with { Stops = [order] }, IsNew: true);
                yield return extra;
                if (seen.Add((trip.Type, trip.Vehicle)))
                {
                    yield return extra with { Index = index };
                }
            }
        }

        foreach (var type in problem.Types.Where(type => duties.Keys.Count(duty => duty.Type == type.Index) < type.Count))
        {
            var vehicle = Enumerable.Range(1, problem.Nodes).First(number => !duties.ContainsKey((type.Index, number)));
            yield return new(type.FixedCost + Alone(type), trips.Count, new(type.Index, vehicle, [order]), true);
        }
    }

    /// <summary>
    /// A trip that holds one more order, to stand at an index of the list: as a new one, or in place of the old.
    /// </summary>
    private readonly record struct Option(double Price, int Index, DraftTrip Trip, bool IsNew)
    {
        public (List<DraftTrip> Trips, double Price) In(List<DraftTrip> trips) =>
            ([.. trips[..Index], Trip, .. trips[(Index + (IsNew ? 0 : 1))..]], Price);
    }
}
