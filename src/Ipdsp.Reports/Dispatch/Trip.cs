namespace Ipdsp.Reports;

/// <summary>A route joined with its customers, with the figures that a dispatcher asks about.</summary>
/// <param name="Number">From 1, in the order of production.</param>
/// <param name="Return">When the vehicle is back at the plant.</param>
public sealed record Trip(int Number, double Departure, double Return, double Cost, IReadOnlyList<TripStop> Stops)
{
    public string Name => $"Vehicle {Print.Number(Number)}";

    /// <summary>Its place in the palette.</summary>
    public int Series => Number - 1;

    public double ProductionStart => Stops.Min(stop => stop.Delivery.ProductionStart);

    public double Load => Stops.Sum(stop => stop.Customer.Demand);

    public static IReadOnlyList<Trip> All(Instance instance, Plan plan)
    {
        var nodes = instance.Customers.Index().ToDictionary(customer => customer.Item.Id, customer => customer.Index + 1);
        return [.. plan.Routes.Where(route => route.Stops.Count > 0).Select((route, index) => Of(route, index + 1))];

        Trip Of(Route route, int number)
        {
            int[] path = [0, .. route.Stops.Select(stop => nodes[stop.Id]), 0];
            TripStop[] stops =
            [
                .. route.Stops.Select((delivery, index) =>
                    new TripStop(index + 1, instance.Customers[path[index + 1] - 1], delivery, instance.ShelfLife)),
            ];
            var back = stops[^1].Leaves + instance.TravelTime(path[^2], 0);
            var cost = instance.Vehicles.FixedCost + path.Zip(path.Skip(1), instance.TravelCost).Sum();
            return new Trip(number, route.Departure, back, cost, stops);
        }
    }
}
