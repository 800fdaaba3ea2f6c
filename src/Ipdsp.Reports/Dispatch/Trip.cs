namespace Ipdsp.Reports;

/// <summary>A route joined with its customers, with the figures that a dispatcher asks about.</summary>
/// <param name="Number">From 1, in the order of leaving.</param>
/// <param name="Turn">From 1 among its vehicle's trips.</param>
/// <param name="Return">When the vehicle is back at the plant.</param>
/// <param name="Cost">Its travel, and on a vehicle's first trip the fixed cost.</param>
public sealed record Trip(
    int Number, PlanVehicle Vehicle, int Turn, double Departure, double Return, double Cost, IReadOnlyList<TripStop> Stops)
{
    public string Name => Vehicle.Type.Trips == 1 ? Vehicle.Name : $"{Vehicle.Name}, trip {Print.Number(Turn)}";

    public int Series => Vehicle.Series;

    public double ProductionStart => Stops.Min(stop => stop.Delivery.ProductionStart);

    public double LoadingStart => Departure - Vehicle.Type.LoadingTime - Stops.Sum(stop => stop.Customer.LoadingTime);

    /// <summary>In each measure.</summary>
    public IEnumerable<double> Load => Stops.Select(stop => stop.Customer.Demand.AsEnumerable())
        .Aggregate((sum, demand) => [.. sum.Zip(demand, (one, other) => one + other)]);

    /// <param name="plan">It has passed the checker.</param>
    public static IReadOnlyList<Trip> All(Instance instance, Plan plan)
    {
        var nodes = instance.Customers.Index().ToDictionary(customer => customer.Item.Id, customer => customer.Index + 1);
        var latest = new Dictionary<(string?, int), Trip>();
        return [.. plan.Routes.Where(route => route.Stops.Count > 0).Select((route, index) => Of(route, index + 1))];

        Trip Of(Route route, int number)
        {
            var key = (route.VehicleType, Number: route.Vehicle ?? number);
            var earlier = latest.GetValueOrDefault(key);
            var type = instance.VehicleTypes.FirstOrDefault(each => each.Name == route.VehicleType, instance.VehicleTypes[0]);
            int[] path = [0, .. route.Stops.Select(stop => nodes[stop.Id]), 0];
            var stops = new List<TripStop>();
            foreach (var (index, delivery) in route.Stops.Index())
            {
                var order = instance.Customers[path[index + 1] - 1];
                var reached =
                    (index == 0 ? route.Departure : stops[^1].Leaves) + instance.TravelTime(path[index], path[index + 1]);
                stops.Add(new TripStop(index + 1, order, delivery, instance.ShelfLifeOf(order), reached));
            }

            var back = stops[^1].Leaves + instance.TravelTime(path[^2], 0);
            var cost =
                (earlier is null ? type.FixedCost : 0) + (type.CostFactor * path.Zip(path.Skip(1), instance.TravelCost).Sum());
            var vehicle = earlier?.Vehicle ?? new PlanVehicle(latest.Count, type, key.Number);
            return latest[key] = new Trip(number, vehicle, 1 + (earlier?.Turn ?? 0), route.Departure, back, cost, stops);
        }
    }
}
