namespace Ipdsp.Solvers.Tests.Exact;

/// <summary>
/// Ten customers far from the plant, two to four to a vehicle, on a coarse grid that makes many costs tie. Their relaxations
/// are fractional far more often than those of <see cref="SmallInstances"/>.
/// </summary>
internal static class CrowdedInstances
{
    public static Instance Draw(int seed)
    {
        var random = new Random(seed);
        var customers = Enumerable.Range(1, 10).Select(node =>
        {
            var demand = node == 1 ? 0 : random.Next(5, 16);
            var position = new Point(5 * random.Next(9), 5 * random.Next(9));
            return new Customer($"c{node}", demand, seed % 2 == 0 ? demand : random.Next(4, 25), 0, position);
        });
        var nodes = Enumerable.Range(0, 11);
        var costs = seed % 3 == 0
            ? Travel.Matrix([.. nodes.Select(_ => nodes.Select(_ => (double)random.Next(5, 15)).ToArray())])
            : null;
        var fleet = new Fleet(random.Next(24, 36), random.Next(3) * 30, seed % 5 == 0 ? 4 : null);
        var times = Travel.Euclidean(seed % 4 == 1 ? Rounding.None : Rounding.Down);
        return new Instance($"crowded-{seed}", customers, fleet, random.Next(75, 100), new Point(20, -5), times, costs);
    }
}
