namespace Ipdsp.Solvers.Tests.Days;

/// <summary>
/// Seeded days in whole numbers on which trips get in each other's way: few vehicles, a busy line and short lives.
/// </summary>
internal static class CrowdedDays
{
    public static Instance Draw(int seed, int orders)
    {
        var random = new Random(seed);
        var (lines, loads) = (random.Next(4) == 0 ? 2 : 1, random.Next(3) == 0);
        var places = Enumerable.Range(0, orders + 1).Select(_ => (X: random.Next(14), Y: random.Next(14))).ToList();
        var roads = Travel.Matrix([.. places.Select(from =>
            places.Select(double (to) => Math.Abs(from.X - to.X) + Math.Abs(from.Y - to.Y)).ToArray())]);
        var customers = Enumerable.Range(1, orders).Select(node => (node, Opens: 25 + random.Next(11 * orders))).Select(drawn =>
            new Customer($"c{drawn.node}", random.Next(2, 8), lines * random.Next(2, 15), random.Next(1, 5))
            {
                Window = new(drawn.Opens, drawn.Opens + random.Next(15, 60)),
                ShelfLife = random.Next(5) == 0 ? 150 : null,
                LoadingTime = loads ? random.Next(3) : 0,
                SkipCost = random.Next(8) == 0 ? random.Next(20, 90) : null,
            }).ToList();
        var types = Enumerable.Range(1, random.Next(3) == 0 ? 2 : 1).Select(number =>
            new Fleet(random.Next(8, 16), 10 * random.Next(6), random.Next(1, 3) + (orders / 8))
            {
                Name = $"type {number}",
                Trips = random.Next(4) == 0 ? 3 : null,
                LoadingTime = random.Next(6),
                MaxDuration = random.Next(5) == 0 ? random.Next(60, 110) : null,
            }).ToList();
        return new($"crowded-{seed}", customers, types[0], random.Next(45, 75), null, roads)
        {
            VehicleTypes = types,
            Lines = lines,
            AgeFrom = random.Next(3) == 0 ? (AgeFrom)random.Next(1, 3) : AgeFrom.ProductionStart,
        };
    }
}
