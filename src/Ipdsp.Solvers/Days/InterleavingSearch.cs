using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days;

/// <summary>
/// A slow ruin and recreate that sequences the lines afresh for every insertion. So it finds the plans that blocks cannot: one
/// trip's orders made on several lines, or between those of another.
/// </summary>
internal sealed class InterleavingSearch(DayContext context)
{
    private const int MostRemoved = 4;
    private const int MostTries = 6;
    private const long Effort = 60;
    private const int IterationsPerStep = 50;

    private readonly DayProblem problem = context.Problem;
    private readonly Rng rng = new(context.Options.Seed);
    private double ends;

    private bool MustStop => context.ShouldStop || context.Seconds >= ends;

    /// <param name="budget">Its iterations are those of the block search, of which a step here counts as many.</param>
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
                && problem.ScoreOf(changed, found.Makespan) is var now && now.Missing <= score.Missing && now.Cost <= most)
            {
                (trips, score) = (changed, now);
                _ = now.Beats(context.Score) && context.Offer(new Draft(changed, found.Lines!));
            }
        }
    }

    private (List<DraftTrip> Trips, Sequencing Found)? Step(IReadOnlyList<DraftTrip> before, double most)
    {
        var leftOut = problem.LeftOutOf(before).ToHashSet();
        var centre =
            leftOut.Count > 0 && rng.Next(2) == 0 ? leftOut.ElementAt(rng.Next(leftOut.Count)) : 1 + rng.Next(problem.Customers);
        int[] removed = [.. problem.AllOrders.OrderBy(node => node == centre ? -1 : problem.Cost(centre, node) * rng.NextDouble())
            .Take(1 + rng.Next(MostRemoved))];
        rng.Shuffle(removed);
        var trips = before.Select(trip => trip with { Stops = [.. trip.Stops.Except(removed)] })
            .Where(trip => trip.Stops.Length > 0).ToList();
        var spare = problem.IsMakespan ? double.PositiveInfinity
            : most - problem.ScoreOf(trips, 0).Cost
            + removed.Sum(node => problem.Orders[node] is { IsOptional: true } order ? order.SkipCost : 0);
        var (backBy, found) = (problem.IsMakespan ? most : double.PositiveInfinity, default(Sequencing));
        foreach (var node in removed)
        {
            var skipCost = problem.Orders[node].SkipCost;
            var places = Places(trips, node).Where(place => place.Price <= Math.Min(spare, skipCost))
                .OrderBy(place => place.Price * (1 + (0.3 * rng.NextDouble()))).Where(MayHold).Take(MostTries);
            var chosen = places.TakeWhile(_ => !MustStop).Select(place => place.In(trips))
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
        return found.Lines is null ? null : (trips, found);
    }

    private bool MayHold(Place place) => problem.Types[place.Trip.Type] is var type
        && problem.LoadOf(place.Trip.Stops).Fits(type.Capacity)
        && double.IsFinite(problem.SoonestHandover(place.Trip.Stops, type, type.From));

    private IEnumerable<Place> Places(List<DraftTrip> trips, int node)
    {
        var (alone, duties) = (problem.TravelOf([node]), trips.CountBy(trip => (trip.Type, trip.Vehicle)).ToDictionary());
        var seen = new HashSet<(int, int)>();
        foreach (var (index, trip) in trips.Index())
        {
            var (type, stops) = (problem.Types[trip.Type], trip.Stops);
            for (var gap = 0; gap <= stops.Length; gap++)
            {
                var (from, to) = (gap == 0 ? 0 : stops[gap - 1], gap == stops.Length ? 0 : stops[gap]);
                var detour = problem.Cost(from, node) + problem.Cost(node, to) - problem.Cost(from, to);
                yield return new(type.CostFactor * detour, index, trip with { Stops = [.. stops[..gap], node, .. stops[gap..]] },
                    false);
            }

            if (duties[(trip.Type, trip.Vehicle)] < type.Trips)
            {
                var extra = new Place(type.CostFactor * alone, index + 1, trip with { Stops = [node] }, IsNew: true);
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
            yield return new(type.FixedCost + (type.CostFactor * alone), trips.Count, new(type.Index, vehicle, [node]), true);
        }
    }

    /// <summary>
    /// A trip that holds one more order, to stand at an index of the list: as a new one, or in place of the old.
    /// </summary>
    private readonly record struct Place(double Price, int Index, DraftTrip Trip, bool IsNew)
    {
        public (List<DraftTrip> Trips, double Price) In(List<DraftTrip> trips) =>
            ([.. trips[..Index], Trip, .. trips[(Index + (IsNew ? 0 : 1))..]], Price);
    }
}
