using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Tests.Search;

public sealed class NeighboursTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_sweep_finds_what_comparing_every_pair_finds(bool onTheGlobe)
    {
        var random = new Random(1);
        var customers = Enumerable.Range(1, 300)
            .Select(node =>
                new Customer($"c{node}", 1, Position: new Point((random.NextDouble() * 360) - 180, random.NextDouble() * 80)));
        var instance =
            new Instance("map", customers, new Fleet(10), null, new Point(0, 0), onTheGlobe ? Travel.GreatCircle(1) : null);

        var lists = Neighbours.Of(new Problem(instance), 8);

        Assert.All(Enumerable.Range(1, 300), node => Assert.Equal(
            Enumerable.Range(1, 300).Where(other => other != node).OrderBy(other => instance.TravelCost(node, other))
                .Take(8), lists[node]));
    }
}
