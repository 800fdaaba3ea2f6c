namespace Ipdsp.Solvers.Tests.Days;

/// <summary>
/// The optimum of a small day, from every way to deal the orders out to trips and vehicles. It shares nothing with the product,
/// and has no tolerance, so the day's figures must be exact in binary.
/// </summary>
internal sealed class DayBruteForce(Instance day, Func<int, double?>? starts, Func<int[], bool>? allows)
{
    private readonly List<DayTimes.Trip> trips = [];
    private readonly Dictionary<Fleet, List<(int[] Stops, double Cost)>> possible = new(ReferenceEqualityComparer.Instance);
    private readonly List<VehicleId> used = [];
    private double best = double.PositiveInfinity;

    private int[] Orders => [.. Enumerable.Range(day.Plants.Count, day.Customers.Count)];

    private bool IsMakespan => day.Objective == Objective.Makespan;

    /// <summary>Null if the day has no plan.</summary>
    /// <param name="day">The day.</param>
    /// <param name="starts">By node, when the production of some orders must start.</param>
    /// <param name="allows">Which stops may make a trip.</param>
    public static double? Optimum(Instance day, Func<int, double?>? starts = null, Func<int[], bool>? allows = null)
    {
        var search = new DayBruteForce(day, starts, allows);
        search.NextVehicle(search.Orders, 0);
        return double.IsFinite(search.best) ? search.best : null;
    }

    private static IEnumerable<int[]> Sequences(int[] nodes) =>
        nodes.SelectMany(first => Sequences([.. nodes.Except([first])]).Prepend([]).Select(int[] (rest) => [first, .. rest]));

    // The next vehicle is that of the first order still open.
    private void NextVehicle(int[] open, double cost)
    {
        if (open.Length == 0)
        {
            foreach (var times in DayTimes.All(day, trips, starts))
            {
                var road = IsMakespan ? 0 : cost;
                best = day.HasProducts ? new BatchBruteForce(day, times).Least(cost, best) : road + times.Least(best - road);
            }

            return;
        }

        foreach (var type in day.VehicleTypes)
        {
            // Only those that an order names can be told from the rest.
            var named = day.Customers.SelectMany(order => new[] { order.Usual, order.Pin }).Max(vehicle => vehicle?.Number) ?? 0;
            var free = Enumerable.Range(1, type.Count ?? (named + day.Customers.Count))
                .Select(number => new VehicleId(type.Name, number)).Except(used).ToList();
            foreach (var vehicle in free.Take(free.Count(each => each.Number <= named) + 1))
            {
                used.Add(vehicle);
                NextTrip(type, turn: 1, open[0], open, cost + type.FixedCost);
                used.Remove(vehicle);
            }
        }

        if (day.OrderAt(open[0]).SkipCost is { } skipCost)
        {
            NextVehicle(open[1..], cost + skipCost);
        }
    }

    private void NextTrip(Fleet type, int turn, int owed, int[] open, double cost)
    {
        foreach (var (stops, travel) in PossibleAlone(type))
        {
            var vehicle = used[^1];
            var spent = cost + travel + (day.ChangeCost * stops.Count(node => (day.OrderAt(node).Usual ?? vehicle) != vehicle));
            if ((!IsMakespan && spent >= best) || stops.AsSpan().ContainsAnyExcept(open)
                || stops.Any(node => (day.OrderAt(node).Pin ?? vehicle) != vehicle))
            {
                continue;
            }

            trips.Add(new(type, turn, stops));
            var driven = trips.TakeLast(turn).Sum(trip => Legs(type, trip.Stops).Sum(leg => day.Distance(leg.First, leg.Second)));
            if (!(driven > type.MaxDistance)
                && DayTimes.All(day, trips, starts)
                    .Any(times => times.Exist(before: IsMakespan ? best : double.PositiveInfinity)))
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
        .. from stops in Sequences(Orders)
               let legs = Legs(type, stops)
           where allows?.Invoke(stops) != false && Fits(stops, type) && legs.All(leg => day.HasRoad(leg.First, leg.Second))
               && DayTimes.All(day, [new(type, Turn: 1, stops)]).Any(times => times.Exist(before: double.PositiveInfinity))
           select (stops, type.CostFactor * legs.Sum(leg => day.TravelCost(leg.First, leg.Second))),
    ]);

    private bool Fits(int[] stops, Fleet type) =>
        stops.All(node => day.OrderAt(node).Skills.All(type.Skills.Contains))
        && Enumerable.Range(0, stops.Length + 1).All(made => type.Capacity.Index().All(room => room.Item >=
            stops[made..].Sum(node => day.OrderAt(node).Demand[room.Index]) + stops[..made].Sum(
                node => day.OrderAt(node).Pickup?[room.Index] ?? 0)));

    private IEnumerable<(int First, int Second)> Legs(Fleet type, int[] stops) =>
        Math.Max(0, day.Plants.ToList().FindIndex(plant => plant.Id == type.Plant)) is var home
            ? stops.Prepend(home).Zip(stops.Append(home))
            : [];
}
