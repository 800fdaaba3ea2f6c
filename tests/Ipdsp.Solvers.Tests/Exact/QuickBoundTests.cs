using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Exact;

public class QuickBoundTests
{
    [Fact]
    public void Each_vehicle_pays_for_the_farthest_order_that_needs_it()
    {
        // Two orders fit a vehicle. One vehicle goes out to 30 and back, and the third farthest order takes another to 10.
        Customer[] customers =
            [new("A", 1, Position: new(10, 0)), new("B", 1, Position: new(20, 0)), new("C", 1, Position: new(30, 0))];

        Assert.Equal((2 * 100) + 60 + 20, BoundOf(new Instance("line", customers, new Fleet(2, 100), plant: new Point(0, 0))));
    }

    [Fact]
    public void Whole_demands_cannot_use_half_a_unit_of_capacity()
    {
        var customers = Enumerable.Range(1, 3).Select(node => new Customer($"c{node}", node + 2, Position: new(0, 0)))
            .Append(new Customer("c4", 1, Position: new(0, 0)));

        // 3 + 4 + 5 + 1 = 13, and two vehicles carry only 6 each.
        Assert.Equal(3, BoundOf(new Instance("odd", customers, new Fleet(6.5, 1), plant: new Point(0, 0))));
    }

    [Fact]
    public void It_never_exceeds_the_optimum_even_when_stopped()
    {
        foreach (var instance in Enumerable.Range(0, 500).Select(seed => SmallInstances.Draw(seed, 2, 6)))
        {
            if (BruteForce.Optimum(instance) is { } optimum)
            {
                Assert.InRange(BoundOf(instance), 0, optimum + 1e-9);
                Assert.InRange(BoundOf(instance, new CancellationToken(canceled: true)), 0, optimum + 1e-9);
            }
        }
    }

    private static double BoundOf(Instance instance, CancellationToken cancellation = default)
    {
        using var context = new SolveContext(instance, new ExactMethod(), new SolveOptions(), cancellation);
        return QuickBound.Of(context);
    }
}
