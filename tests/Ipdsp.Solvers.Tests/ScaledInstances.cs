namespace Ipdsp.Solvers.Tests;

/// <summary><see cref="SmallInstances"/> at scales drawn at random, and with roads taken away.</summary>
internal static class ScaledInstances
{
    /// <summary>
    /// Fixed costs up to 1e10, loads from 1e-3 to 1e10, and times and costs from 1e-3 to 1e8. Large loads and times are off by
    /// a unit or so, which decides whether a route that looks just full or just fresh is so.
    /// </summary>
    public static Instance Draw(int seed, int fewest = 2, int most = 7)
    {
        var (drawn, random) = (SmallInstances.Draw(seed, fewest, most), new Random(~seed));
        double Scale(int least, int largest) => Math.Pow(10, random.Next(least, largest + 1));
        var (load, time, money) = (Scale(-3, 9), random.Next(2) == 0 ? 1 : Scale(-3, 6), random.Next(2) == 0 ? 1 : Scale(-3, 6));
        double Scaled(double amount, double scale) => (amount * scale) + (scale >= 1e3 ? random.Next(2) : 0);

        var customers = drawn.Customers.Select(customer => new Customer(
            customer.Id, Scaled(customer.Demand[0], load), Scaled(customer.ProcessingTime, time), customer.ServiceTime * time));
        var fleet =
            new Fleet(drawn.VehicleTypes[0].Capacity[0] * load, random.Next(1, 11) * Scale(-1, 9), drawn.VehicleTypes[0].Count);
        return new Instance(
            $"scaled-{seed}",
            customers,
            fleet,
            drawn.ShelfLife * time,
            travelTimes: Matrix(drawn, (from, to) => drawn.TravelTime(from, to) * time),
            travelCosts: Matrix(drawn, (from, to) => Scaled(drawn.TravelCost(from, to), money)));
    }

    /// <summary>Up to half of the roads are missing: from the times, or from the costs beside times by a rule.</summary>
    public static Instance WithoutSomeRoads(int seed, int most = 7)
    {
        var (drawn, random) = (SmallInstances.Draw(seed, most: most), new Random(~seed));
        var (share, fromTimes) = (random.NextDouble() / 2, random.Next(3) > 0);
        Func<int, int, double> between = fromTimes ? drawn.TravelTime : drawn.TravelCost;
        var gappy = Matrix(drawn, (from, to) => random.NextDouble() < share ? double.PositiveInfinity : between(from, to));
        var costs = !fromTimes ? gappy : random.Next(2) == 0 ? drawn.TravelCosts : null;
        var shelfLife = random.Next(2) == 0 ? null : drawn.ShelfLife;
        var times = fromTimes ? gappy : drawn.TravelTimes;
        return new Instance(
            $"roads-{seed}", drawn.Customers, drawn.VehicleTypes[0], shelfLife, drawn.Plants[0].Position, times, costs);
    }

    private static Travel Matrix(Instance instance, Func<int, int, double> entry)
    {
        var nodes = Enumerable.Range(0, instance.Customers.Count + 1);
        return Travel.Matrix([.. nodes.Select(from => nodes.Select(to => entry(from, to)).ToArray())]);
    }
}
