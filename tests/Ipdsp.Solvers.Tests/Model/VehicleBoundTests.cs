namespace Ipdsp.Solvers.Tests.Model;

public class VehicleBoundTests
{
    private const double FixedCost = 10_000;

    // One vehicle has 100.9 - 1 for production and the other 100.9 - 10, of which whole times can fill 99 and 90.
    [Theory]
    [InlineData(49, 2)]
    [InlineData(49.9, 2)]
    [InlineData(50, 3)]
    [InlineData(50.9, 3)]
    public void Only_one_vehicle_can_begin_at_the_nearest_customer(double lastProcessing, int vehicles)
    {
        Customer[] customers =
        [
            new("near", 1, 50, Position: new(1, 0)),
            new("A", 1, 45, Position: new(10, 0)),
            new("B", 1, 45, Position: new(10, 0)),
            new("C", 1, lastProcessing, Position: new(10, 0)),
        ];
        var instance = new Instance("tight", customers, new Fleet(10, FixedCost), 100.9, new Point(0, 0));

        Assert.Equal(vehicles, FewestVehicles(instance));
        Assert.Equal(vehicles, new VehicleBound(new Problem(instance)).VehiclesForAll);
    }

    [Fact]
    public void It_never_asks_for_more_vehicles_than_a_plan_has_where_production_fills_the_shelf_life()
    {
        var tight = 0;
        foreach (var instance in Enumerable.Range(0, 600).Select(Draw))
        {
            if (FewestVehicles(instance) is { } fewest)
            {
                var bound = new VehicleBound(new Problem(instance)).VehiclesForAll;

                Assert.InRange(bound, 1, fewest);
                tight += bound == fewest && fewest > 1 ? 1 : 0;
            }
        }

        Assert.InRange(tight, 200, int.MaxValue);
    }

    private static double? FewestVehicles(Instance instance) =>
        BruteForce.Optimum(instance) is { } optimum ? Math.Floor(optimum / FixedCost) : null;

    // Roads that are not metric, some orders that take no time to make, and times in wholes or in tenths.
    private static Instance Draw(int seed)
    {
        var (random, unit) = (new Random(seed), seed % 2 == 0 ? 1 : 0.1);
        var nodes = Enumerable.Range(0, random.Next(3, 8)).ToList();
        var roads = Travel.Matrix([.. nodes.Select(from =>
            nodes.Select(to => from == to ? 0 : unit * random.Next(from == 0 ? 14 : 4)).ToArray())]);
        var orders = nodes[1..].ConvertAll(node => new Customer($"c{node}", 1, unit * Math.Max(0, random.Next(-2, 12))));
        return new($"full-{seed}", orders, new Fleet(10, FixedCost), unit * random.Next(30, 50) / 2, null, roads);
    }
}
