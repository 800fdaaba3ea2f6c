namespace Ipdsp.Solvers.Tests.Days;

/// <summary>Several plants and the rules of the road for a small day, each whenever it is allowed.</summary>
internal static class SmallRoads
{
    public static readonly Rules[] Each =
        [Rules.Plants, Rules.Skills, Rules.SpeedFactor, Rules.DutyCost, Rules.Break, Rules.Windows, Rules.LateCost, Rules.Pickup];

    public static Instance With(Instance day, Rules allowed, Random random)
    {
        bool Often(Rules rule) => allowed.HasFlag(rule) && random.Next(4) > 0;
        T Any<T>(params T[] some) => some[random.Next(some.Length)];
        TimeWindow Stretch(int earliest, int latest, int longest) =>
            random.Next(earliest, latest) is var from ? new(from, from + random.Next(longest + 1)) : default;

        day = allowed.HasFlag(Rules.Plants) ? WithPlants(day, random) : day;
        return day
            .WithVehicles(day.VehicleTypes.Select((type, index) => type with
            {
                Skills = !allowed.HasFlag(
                    Rules.Skills) ? [] : index == 0 ? ["chilled"] : Any<string[]>([], ["lift"], ["lift", "chilled"]),
                SpeedFactor = Often(Rules.SpeedFactor) ? Any(0.5, 2, 2, 4) : 1,
                DutyCost = Often(Rules.DutyCost) ? Any(0.25, 0.5, 1, 2) : 0,
                Break = !Often(Rules.Break) ? null
                    : random.Next(2) == 0 ? new(random.Next(5, 30)) { After = random.Next(30, 80) }
                    : new(random.Next(5, 30)) { Window = Stretch(40, 130, 20) },
            }))
            .WithOrders(order => Often(Rules.Windows) && Stretch(20, 110, 12) is var first
                ? order with { Windows = [first, Stretch((int)first.Until + 5, 190, 25)] }
                : order)
            .WithOrders(order => !Often(Rules.LateCost) ? order : order with
            {
                Windows = order.Windows.Count > 0 ? order.Windows : [Stretch(0, 80, 15)],
                LateCost = Any(0, 0.5, 1, 3),
                MostLate = random.Next(2) == 0 ? null : random.Next(40),
            })
            .WithOrders(order => order with
            {
                Skills = Often(Rules.Skills) && random.Next(2) == 0
                    ? [day.VehicleTypes.Count > 1 ? Any("chilled", "lift") : "chilled"]
                    : [],
                Pickup = Often(Rules.Pickup) ? [.. order.Demand.Select(_ => random.Next(13))] : null,
            });
    }

    // The second plant may lack lines, or those for some product.
    private static Instance WithPlants(Instance day, Random random)
    {
        Travel Roads() => SmallDays.Roads(random, day.Customers.Count + 1, lacksSome: false);
        var (kinds, times) = (day.Production.LineTypes.Select((kind, index) => kind with { Name = kind.Name ?? $"line {index}" })
            .ToList(), Roads());
        kinds = kinds.Count > 1 ? [kinds[0], .. kinds.Skip(1).Select(kind => kind with { Plant = "south" })]
            : random.Next(5) == 0 ? kinds
            : [kinds[0] with { Count = 1 }, kinds[0] with { Name = "south line", Count = 1, Plant = "south" }];
        Fleet[] types = [day.VehicleTypes[0], day.VehicleTypes[^1] with { Name = "south van", Plant = "south" }];
        return new(
            day.Name, day.Customers, types[0], day.ShelfLife, null, times, random.Next(2) == 0 ? Roads() : null,
            day.Distances is null ? null : Roads(), new(kinds, day.Production.Products, day.Production.Changeovers),
            [new(null) { Id = "north" }, new(null) { Id = "south" }])
        {
            VehicleTypes = types,
            AgeFrom = day.AgeFrom,
            Objective = day.Objective,
        };
    }
}
