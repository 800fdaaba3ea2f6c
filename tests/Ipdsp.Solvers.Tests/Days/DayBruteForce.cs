namespace Ipdsp.Solvers.Tests.Days;

/// <summary>
/// The optimum of a small day, from every way to deal the orders out to trips and vehicles. It shares nothing with the product,
/// and has no tolerance, so the day's figures must be exact in binary.
/// </summary>
internal sealed class DayBruteForce(Instance day, Func<int, double?>? starts, Func<int[], bool>? allows)
{
    private readonly List<DayTimes.Trip> trips = [];
    private readonly Dictionary<Fleet, List<(int[] Stops, double Cost)>> possible = new(ReferenceEqualityComparer.Instance);
    private double best = double.PositiveInfinity;

    private bool IsMakespan => day.Objective == Objective.Makespan;

    /// <summary>Null if the day has no plan.</summary>
    /// <param name="day">The day.</param>
    /// <param name="starts">By node, when the production of some orders must start.</param>
    /// <param name="allows">Which stops may make a trip.</param>
    public static double? Optimum(Instance day, Func<int, double?>? starts = null, Func<int[], bool>? allows = null)
    {
        var search = new DayBruteForce(day, starts, allows);
        search.NextVehicle([.. Enumerable.Range(1, day.Customers.Count)], 0);
        return double.IsFinite(search.best) ? search.best : null;
    }

    private static IEnumerable<int[]> Sequences(int[] nodes) =>
        nodes.SelectMany(first => Sequences([.. nodes.Except([first])]).Prepend([]).Select(int[] (rest) => [first, .. rest]));

    // Vehicles are alike within a type, so the next one is that of the first order still open.
    private void NextVehicle(int[] open, double cost)
    {
        if (open.Length == 0)
        {
            best = Math.Min(best, day.HasProducts ? new BatchBruteForce(day, new(day, trips)).Least(cost, best)
                : IsMakespan ? new DayTimes(day, trips, starts).LeastMakespan(best) : cost);
            return;
        }

        foreach (var type in day.VehicleTypes)
        {
            if (!(trips.Count(trip => trip.Turn == 1 && ReferenceEquals(trip.Type, type)) >= type.Count))
            {
                NextTrip(type, turn: 1, open[0], open, cost + type.FixedCost);
            }
        }

        if (day.Customers[open[0] - 1].SkipCost is { } skipCost)
        {
            NextVehicle(open[1..], cost + skipCost);
        }
    }

    private void NextTrip(Fleet type, int turn, int owed, int[] open, double cost)
    {
        foreach (var (stops, travel) in PossibleAlone(type))
        {
            var spent = cost + travel;
            if ((!IsMakespan && spent >= best) || stops.AsSpan().ContainsAnyExcept(open))
            {
                continue;
            }

            trips.Add(new(type, turn, stops));
            var driven = trips.TakeLast(turn).Sum(trip => trip.Stops.Prepend(0).Zip(trip.Stops.Append(0), day.Distance).Sum());
            if (!(driven > type.MaxDistance)
                && new DayTimes(day, trips, starts).Exist(before: IsMakespan ? best : double.PositiveInfinity))
            {
                int[] left = [.. open.Except(stops)];
                if (!left.Contains(owed))
                {
                    NextVehicle(left, spent);
                }

                if (!(turn >= type.Trips))
                {
                    NextTrip(type, turn + 1, owed, left, spent);
                }
            }

            trips.RemoveAt(trips.Count - 1);
        }
    }

    // Other trips only add to the bounds on a trip's times.
    private List<(int[] Stops, double Cost)> PossibleAlone(Fleet type) => possible.GetValueOrDefault(type) ?? (possible[type] =
    [
        .. from stops in Sequences([.. Enumerable.Range(1, day.Customers.Count)])
           let legs = stops.Prepend(0).Zip(stops.Append(0))
           where allows?.Invoke(stops) != false && Fits(stops, type) && legs.All(leg => day.HasRoad(leg.First, leg.Second))
               && new DayTimes(day, [new(type, Turn: 1, stops)]).Exist(before: double.PositiveInfinity)
           select (stops, type.CostFactor * legs.Sum(leg => day.TravelCost(leg.First, leg.Second))),
    ]);

    private bool Fits(int[] stops, Fleet type) =>
        type.Capacity.Index().All(room => stops.Sum(node => day.OrderAt(node).Demand[room.Index]) <= room.Item);
}
