namespace Ipdsp.Solvers.Tests.Days;

/// <summary>Seeded days in whole numbers, with any mix of rules, on roads that are not metric and sometimes missing.</summary>
internal static class SmallDays
{
    /// <summary>The rules of the road that it can draw. Any beyond the timed ones is drawn whenever it is allowed.</summary>
    public const Rules All = Timed | Rules.MaxDistance;

    public const Rules Timed = (Rules)((1 << 16) - 1);

    public static Instance Draw(int seed, int fewest = 2, int most = 6, Rules allowed = Timed)
    {
        var random = new Random(seed);
        var count = random.Next(fewest, most + 1);
        var rules = allowed & ((Rules)random.Next((int)Timed + 1) | (random.Next(4) > 0 ? Rules.Paper : Rules.None));
        rules &= random.Next(2) == 0 || rules.HasFlag(Rules.SkipCost) ? ~Rules.Makespan : All;
        double? Often(Rules rule, int least, int largest) =>
            rules.HasFlag(rule) && random.Next(4) > 0 ? random.Next(least, largest + 1) : null;
        TimeWindow? Stretch(Rules rule, int latest, int least, int longest) =>
            Often(rule, latest / 4, latest) is { } from ? new(from, from + random.Next(least, longest + 1)) : null;
        double[] Others(int least, int largest) => rules.HasFlag(Rules.Measures) ? [random.Next(least, largest + 1)] : [];

        var orders = Enumerable.Range(1, count).Select(node =>
            new Customer($"c{node}", random.Next(11), Often(Rules.Production, 4, 25) ?? 0, random.Next(3) * random.Next(4)))
            .Select(order => order with
            {
                Demand = [.. order.Demand, .. Others(0, 9)],
                Window = Stretch(Rules.Window, 140, 0, 60),
                ShelfLife = Often(Rules.OwnShelfLife, 35, 110),
                Release = Often(Rules.Release, 0, 40) ?? 0,
                LoadingTime = Often(Rules.LoadingTime, 0, 3) ?? 0,
                SkipCost = random.Next(2) == 0 ? Often(Rules.SkipCost, 5, 90) : null,
            }).ToList();
        var types = Enumerable.Range(1, rules.HasFlag(Rules.VehicleTypes) ? 2 : 1).Select(_ =>
            new Fleet(random.Next(10, 32), 10 * random.Next(8), random.Next(4) == 0 ? null : random.Next(1, 4)))
            .Select((type, index) => type with
            {
                Name = $"type {index + 1}",
                Capacity = [.. type.Capacity, .. Others(9, 25)],
                Trips = rules.HasFlag(Rules.Trips) && random.Next(2) == 0 ? null : (int?)Often(Rules.Trips, 2, 3) ?? 1,
                LoadingTime = Often(Rules.LoadingTime, 1, 8) ?? 0,
                Shift = Stretch(Rules.Shift, 40, 120, 260),
                MaxDuration = Often(Rules.MaxDuration, 55, 150),
                CostFactor = Often(Rules.CostFactor, 1, 4) / 2 ?? 1,
            }).ToList();
        var shelfLife = rules.HasFlag(Rules.ShelfLife) ? random.Next(45, 100) : default(double?);
        var (times, costs) = (Roads(random, count, lacksSome: random.Next(5) == 0), Roads(random, count, lacksSome: false));
        var day = new Instance($"day-{seed}", orders, types[0], shelfLife, null, times, random.Next(2) == 0 ? costs : null)
        {
            VehicleTypes = types,
            Lines = (int?)Often(Rules.Lines, 2, 3) ?? 1,
            AgeFrom = (AgeFrom)(int)(Often(Rules.AgeFrom, 1, 2) ?? 0),
            Objective = rules.HasFlag(Rules.Makespan) ? Objective.Makespan : Objective.Cost,
        };
        if (allowed.HasFlag(Rules.MaxDistance))
        {
            double? Range(int type) => type > 0 && seed % 2 == 0 ? null : random.Next(30, 100);
            day = day.WithDistances(Roads(random, count, lacksSome: random.Next(5) == 0))
                .WithVehicles(types.Select((type, index) => type with { MaxDistance = Range(index) }));
        }

        day = day.AgeFrom == AgeFrom.Departure && seed % 3 == 0 ? day.WithAgeFrom(AgeFrom.ProductionEnd) : day;
        day = allowed.HasFlag(Rules.Products) ? SmallProduction.WithProducts(day, random) : day;
        day = allowed.HasFlag(Rules.LineShift) ? SmallProduction.WithShifts(day, random) : day;
        day = WithTies(SmallRoads.With(day, allowed, random), allowed, random);
        return day.IsWorkingDay ? day : Draw(seed + 1_000_000, fewest, most, allowed);
    }

    /// <summary>The same day in another unit of time, in which the figures are no longer exact in binary.</summary>
    public static Instance InUnit(Instance day, double unit)
    {
        TimeWindow? Scaled(TimeWindow? window) => window is var (from, until) ? new(from * unit, until * unit) : null;
        var nodes = Enumerable.Range(0, day.Places).ToList();
        var times = Travel.Matrix([.. nodes.Select(from => nodes.Select(to => unit * day.TravelTime(from, to)).ToArray())]);
        var orders = day.Customers.Select(order => order with
        {
            ProcessingTime = order.ProcessingTime * unit,
            ServiceTime = order.ServiceTime * unit,
            Windows = [.. order.Windows.Select(window => Scaled(window)!.Value)],
            LateCost = order.LateCost / unit,
            MostLate = order.MostLate * unit,
            ShelfLife = order.ShelfLife * unit,
            Release = order.Release * unit,
            LoadingTime = order.LoadingTime * unit,
        });
        var types = day.VehicleTypes.Select(type => type with
        {
            LoadingTime = type.LoadingTime * unit,
            Shift = Scaled(type.Shift),
            MaxDuration = type.MaxDuration * unit,
            DutyCost = type.DutyCost / unit,
            Break = type.Break is { } rule
                ? new(rule.Duration * unit) { Window = Scaled(rule.Window), After = rule.After * unit }
                : null,
        });
        var production = new Production(
            day.Production.LineTypes.Select(kind => kind with { Shift = Scaled(kind.Shift) }),
            day.Production.Products.Select(each => each with
            {
                BatchTime = each.BatchTime * unit,
                UnitTime = each.UnitTime * unit,
                Cooling = each.Cooling * unit,
                ShelfLife = each.ShelfLife * unit,
            }),
            day.Production.Changeovers.Select(change => change with { Time = change.Time * unit }));
        return new(
            day.Name, orders, day.VehicleTypes[0], day.ShelfLife * unit, null, times, day.TravelCosts, day.Distances, production,
            day.Plants)
        {
            VehicleTypes = [.. types],
            AgeFrom = day.AgeFrom,
            Objective = day.Objective,
            ChangeCost = day.ChangeCost,
        };
    }

    public static Travel Roads(Random random, int customers, bool lacksSome)
    {
        double Road(int from, int to) =>
            from == to ? 0 : lacksSome && random.Next(7) == 0 ? double.PositiveInfinity : random.Next(36);
        var nodes = Enumerable.Range(0, customers + 1).ToList();
        return Travel.Matrix([.. nodes.Select(from => nodes.Select(to => Road(from, to)).ToArray())]);
    }

    // A usual vehicle may be one that the fleet lacks today.
    private static Instance WithTies(Instance day, Rules allowed, Random random)
    {
        VehicleId? Any(Rules rule, int oneIn) => !allowed.HasFlag(rule) || random.Next(oneIn) > 0 ? null
            : day.VehicleTypes[random.Next(day.VehicleTypes.Count)] is var type
            ? new(type.Name, random.Next(1, 1 + (rule == Rules.Pins ? Math.Min(2, type.Count ?? 2) : 2))) : null;
        return day.WithChangeCost(allowed.HasFlag(Rules.Usual) ? random.Next(1, 40) : 0)
            .WithOrders(order => order with { Usual = Any(Rules.Usual, oneIn: 1), Pin = Any(Rules.Pins, oneIn: 3) });
    }
}
