namespace Ipdsp.Benchmarks;

/// <summary>Rush orders in the middle of a day, and five days in a row in which a tenth of the orders differ.</summary>
internal static class ChangingDays
{
    private const int RushOrders = 10;

    private static readonly SolveOptions Options = new() { Threads = 1 };

    public static void Print(IEnumerable<Instance> days)
    {
        Console.WriteLine(
            "| Day | Rush: planned | Seconds | Others moved: mean | Most | Five days: least kept (%) | Dearer (%) |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var day in days)
        {
            var plan = Solver.Solve(day, Options);
            Console.WriteLine($"| {day.Name} | {Rush(day, plan)} | {Week(day, plan)} |");
        }
    }

    // Each is a copy of one order beside another shop, due one to three hours after the median departure.
    private static string Rush(Instance day, Plan plan)
    {
        var (random, now) = (new Random(1),
            plan.Routes.Select(route => route.Departure).Order().ElementAt(plan.Routes.Count / 2));
        var plans = Enumerable.Range(0, RushOrders).Select(_ =>
        {
            var rush = Any(day, random) with { Id = "rush", Position = Beside(day, random), Window = new(now + 60, now + 180) };
            return Solver.Solve(
                With(day, [.. day.Customers, rush]),
                    Replanning.Prompt(Options with { Start = plan, Now = now }, day));
        }).ToList();
        var moved = plans.ConvertAll(next => Changes(plan, next.Fallback ?? next).Count(isChanged => isChanged));
        return $"{plans.Count(next => next.Cost is not null)} | {plans.Max(next => next.Seconds):0.0} | {moved.Average():0.0} "
            + $"| {moved.Max()}";
    }

    // Half of the orders that differ are new shops, and the others have the goods of another order.
    private static string Week(Instance day, Plan plan)
    {
        var (random, kept, dearer) = (new Random(1), new List<double>(), new List<double>());
        foreach (var number in Enumerable.Range(2, 4))
        {
            var differing = day.Customers.OrderBy(_ => random.Next()).Take(day.Customers.Count / 10).ToHashSet();
            day = With(day, [.. day.Customers.Select(order => !differing.Contains(order) ? order
                : Any(day, random) is var other && random.Next(2) == 0
                ? other with { Id = $"{order.Id}-{number}", Position = Beside(day, random) }
                : order with { Demand = other.Demand, Items = other.Items, ProcessingTime = other.ProcessingTime })]);
            var usual = Vehicles(plan);
            var loyal = day.WithOrders(order => order with { Usual = usual.GetValueOrDefault(order.Id) }).WithChangeCost(0, 0.9);
            var (next, afresh) = (Solver.Solve(loyal, Options with { Start = plan }), Solver.Solve(day, Options));
            if (next.Cost / afresh.Cost is not { } ratio)
            {
                return $"no plan on day {number} |";
            }

            kept.Add(Changes(plan, next).Average(isChanged => isChanged ? 0 : 100));
            dearer.Add(100 * (ratio - 1));
            plan = next;
        }

        return $"{kept.Min():0} | {dearer.Average():0.0}";
    }

    private static Customer Any(Instance day, Random random) => day.Customers[random.Next(day.Customers.Count)];

    private static Point Beside(Instance day, Random random) =>
        Any(day, random).Position!.Value is var (x, y) ? new(x + 1, y) : default;

    private static Dictionary<string, VehicleId> Vehicles(Plan plan) => plan.Routes
        .SelectMany(route => route.Stops, (route, stop) => (stop.Id, new VehicleId(route.VehicleType, route.Vehicle!.Value)))
        .ToDictionary();

    // For each order that both serve.
    private static IEnumerable<bool> Changes(Plan before, Plan after) =>
        Vehicles(before).Join(Vehicles(after), old => old.Key, next => next.Key, (old, next) => old.Value != next.Value);

    private static Instance With(Instance day, List<Customer> orders) =>
        new(day.Name, orders, day.VehicleTypes[0], day.ShelfLife, null, day.TravelTimes, day.TravelCosts, null, day.Production,
            day.Plants)
        {
            VehicleTypes = day.VehicleTypes,
            AgeFrom = day.AgeFrom,
        };
}
