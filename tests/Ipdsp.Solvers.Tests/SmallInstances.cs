namespace Ipdsp.Solvers.Tests;

/// <summary>
/// Seeded instances that hold the traps: asymmetric and non-metric roads, costs apart from times, zero processing and
/// demand, shared addresses, service times, fractions and limited fleets. Some are infeasible.
/// </summary>
internal static class SmallInstances
{
    public static Instance Draw(int seed, int fewest = 2, int most = 7)
    {
        var random = new Random(seed);
        var count = random.Next(fewest, most + 1);
        var (whole, instant, served) = (random.Next(3) > 0, random.Next(5) == 0, random.Next(4) == 0);
        double Amount(int largest) => whole ? random.Next(largest + 1) : random.NextDouble() * largest;
        double OftenZero(int largest) => random.Next(5) == 0 ? 0 : Amount(largest);

        List<Point> places = [new(20, 20)];
        while (places.Count <= count)
        {
            places.Add(random.Next(5) == 0 ? places[random.Next(places.Count)] : new Point(Amount(40), Amount(40)));
        }

        var customers = Enumerable.Range(1, count)
            .Select(node =>
                new Customer($"c{node}", OftenZero(10), instant ? 0 : OftenZero(15), served ? Amount(6) : 0, places[node]))
            .ToList();
        Travel AnyRoads() =>
            Travel.Matrix([.. places.Select(_ => places.Select(_ => random.Next(12) == 0 ? 0 : Amount(40)).ToArray())]);
        var times = random.Next(2) == 0 ? AnyRoads() : Travel.Euclidean(whole ? Rounding.Down : Rounding.None);
        var costs = random.Next(3) == 0 ? AnyRoads() : null;
        var fleet = new Fleet(
            10 + Amount(25), random.Next(3) == 0 ? 0 : Amount(80), random.Next(3) == 0 ? random.Next(1, (count / 2) + 2) : null);
        double? shelfLife = random.Next(8) == 0 ? null : 30 + Amount(random.Next(2) == 0 ? 25 : 80);
        return new Instance($"small-{seed}", customers, fleet, shelfLife, places[0], times, costs);
    }
}
