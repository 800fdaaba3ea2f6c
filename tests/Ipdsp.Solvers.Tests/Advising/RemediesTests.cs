namespace Ipdsp.Solvers.Tests.Advising;

public class RemediesTests
{
    private static readonly TimeSpan Ample = TimeSpan.FromMinutes(2);

    [Fact]
    public void The_least_shelf_life_does_and_a_little_less_does_not() =>
        Check(remedies => remedies.ShelfLife, (old, value) => old.WithShelfLife(value), step: 1e-3);

    [Fact]
    public void The_least_capacity_does_and_a_little_less_does_not() =>
        Check(
            remedies => remedies.Capacity,
            (old, value) => old.WithVehicles(old.VehicleTypes[0] with { Capacity = value }), step: 1e-3);

    [Fact]
    public void The_least_fleet_does_and_one_vehicle_fewer_does_not() =>
        Check(
            remedies => remedies.Fleet,
            (old, value) => old.WithVehicles(old.VehicleTypes[0] with { Count = (int)value }), step: 1);

    [Fact]
    public void The_least_capacity_is_found_to_the_unit_however_large()
    {
        // Two vehicles: the best pairs are the largest order with the smallest, and the two in between.
        double[] extras = [0, 1_000, 1_002, 2_001];
        var customers = extras.Select((extra, i) => new Customer($"c{i}", 5e9 + extra, Position: new(i, i * i)));
        var instance = new Instance("heavy", customers, new Fleet(1e10, Count: 2), plant: new(0, 0));

        Assert.True(Least(instance, remedies => remedies.Capacity) is { Enough: 1e10 + 2_002, IsExact: true });
    }

    [Fact]
    public void Without_time_it_promises_nothing()
    {
        var instance = InstanceGenerator.Generate(10, 4.56, seed: 1);

        var threshold = Least(instance, remedies => remedies.ShelfLife, new CancellationToken(canceled: true));

        Assert.True(threshold is { Enough: null, IsExact: false });
    }

    private static Threshold? Least(Instance instance, Func<RouteRemedies, Remedy?> remedy, CancellationToken stop = default)
    {
        using var context = new SolveContext(instance, Judge.Strongest, new() { TimeLimit = Ample }, stop);
        var judge = new Judge(context);
        return remedy(new(context.Problem, judge))!.Least(
            (changed, seconds, start) => judge.FirstPlan(Judge.Strongest, changed, seconds, start),
            () => judge.SecondsUntil(Ample.TotalSeconds));
    }

    private static void Check(Func<RouteRemedies, Remedy?> remedy, Func<Instance, double, Instance> with, double step)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var drawn = SmallInstances.Draw(seed, 3, 6);
            var instance = drawn.WithVehicles(drawn.VehicleTypes[0] with { Count = 2 }).WithShelfLife(drawn.ShelfLife ?? 1e6);
            if (Least(instance, remedy) is not { } threshold)
            {
                Assert.Null(BruteForce.Optimum(with(instance, 1e6)));
                continue;
            }

            var enough = Assert.NotNull(threshold.Enough);
            Assert.True(threshold.IsExact, $"seed {seed}");
            Assert.NotNull(BruteForce.Optimum(with(instance, enough)));
            Assert.True(enough <= step || BruteForce.Optimum(with(instance, enough - step)) is null, $"seed {seed}");
        }
    }
}
