using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers;

/// <summary>Says why an instance has no plan, a sentence a line: who is at fault, by how much, and what would do.</summary>
internal static class Infeasibility
{
    private const int MostNamed = 50;
    private const double MostSecondsPerRemedy = 10;

    /// <summary>Why no plan exists, if single orders show it; otherwise null.</summary>
    public static string? Screen(Problem problem)
    {
        var customers = Enumerable.Range(1, problem.Customers);
        var tooLarge = customers.Where(node => problem.Demand[node] > problem.Capacity).ToList();
        var stale = customers.Any(node => IsStaleByAnyRoad(problem, node))
            ? customers.Where(node => LeastAge(problem, node) > problem.ShelfLife).ToList()
            : [];
        if (tooLarge.Count + stale.Count == 0)
        {
            return null;
        }

        return string.Join('\n', [
            .. Name(tooLarge, node => problem.Demand[node], node => TooLarge(problem, node), "more orders are too large"),
            .. Name(stale, node => LeastAge(problem, node), node => Stale(problem, node), "more customers cannot arrive fresh"),
            RemedyForSingleOrders(problem, tooLarge.Count > 0, stale.Count > 0),
        ]);
    }

    /// <summary>
    /// Why no plan exists, if the orders need more vehicles than there are by their totals alone; otherwise null.
    /// </summary>
    public static string? OfFleet(Problem problem) =>
        problem.MaxVehicles < problem.Customers && new Packing(problem).VehiclesForAll is var needed
            && needed > problem.MaxVehicles
            ? $"{FleetTooSmall(problem)} The orders need at least {needed} vehicles."
            : null;

    /// <summary>What to say when only a search has shown that there is no plan.</summary>
    public static string AfterProof(Problem problem)
    {
        var dependent = Enumerable.Range(1, problem.Customers)
            .Where(node => AgeAlone(problem, node) > problem.ShelfLife).ToList();
        string NeedsCompany(int node) =>
            $"{Id(problem, node)} is stale by {Figure.Of(AgeAlone(problem, node) - ShelfLife(problem))} on the direct road, " +
            "and can arrive fresh only by way of other customers.";

        return string.Join('\n', [
            problem.MaxVehicles < problem.Customers ? FleetTooSmall(problem) : "No plan keeps every order fresh.",
            .. Name(dependent, node => AgeAlone(problem, node), NeedsCompany, "more customers are stale on the direct road"),
        ]);
    }

    /// <summary>The reason, and each single change that would give a plan, as far as the time left can tell.</summary>
    public static string WithRemedies(SolveContext context, string reason)
    {
        var instance = context.Problem.Instance;
        string? Remedy(string limit, double? now, Func<Instance, TimeSpan, CancellationToken, Threshold?> least, int toCome) =>
            now is null || context.ShouldStop ? null : Describe(limit, now.Value, least(
                instance, TimeSpan.FromSeconds(Math.Min(MostSecondsPerRemedy, context.SecondsLeft / toCome)), context.Stop));

        string?[] lines =
        [
            reason,
            Remedy("fleet", instance.Vehicles.Count, Remedies.LeastFleet, toCome: 3),
            Remedy("shelf life", instance.ShelfLife, Remedies.LeastShelfLife, toCome: 2),
            Remedy("capacity", instance.Vehicles.Capacity, Remedies.LeastCapacity, toCome: 1),
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    private static string? Describe(string limit, double now, Threshold? threshold) => threshold switch
    {
        null => $"No {limit} would do by itself.",
        { Enough: { } enough, IsExact: true } => $"The least {limit} that would do is {Up(enough)} ({Up(enough - now)} more).",
        { Enough: { } enough } when threshold.AtLeast > now =>
            $"A {limit} of {Up(enough)} would do, and none below {Figure.Of(threshold.AtLeast)} can.",
        { Enough: { } enough } => $"A {limit} of {Up(enough)} would do.",
        _ => threshold.AtLeast > now ? $"No {limit} below {Figure.Of(threshold.AtLeast)} can do." : null,
    };

    // With a vehicle for each customer, limits that let every order go alone are enough.
    private static string RemedyForSingleOrders(Problem problem, bool needsCapacity, bool needsShelfLife)
    {
        var customers = Enumerable.Range(1, problem.Customers);
        var shelfLife = needsShelfLife ? customers.Max(node => LeastAge(problem, node)) : problem.ShelfLife;
        var alone = customers.Max(node => AgeAlone(problem, node));
        var (capacity, hasVehicles) = (Up(problem.Demand.Max()), problem.MaxVehicles == problem.Customers);
        var limits = !needsShelfLife ? $"a capacity of {capacity}"
            : needsCapacity ? $"a capacity of {capacity} and a shelf life of {Up(shelfLife)}"
            : $"a shelf life of {Up(shelfLife)}";
        return !hasVehicles ? $"It takes at least {limits}, and perhaps more vehicles."
            : alone <= shelfLife ? $"The least that would do is {limits}."
            : $"It takes at least {limits}. With a shelf life of {Up(alone)} every order could go alone.";
    }

    private static IEnumerable<string> Name(List<int> nodes, Func<int, double> severity, Func<int, string> sentence, string rest)
    {
        var named = nodes.OrderByDescending(severity).Take(MostNamed).Select(sentence);
        return nodes.Count > MostNamed ? named.Append($"{nodes.Count - MostNamed} {rest}, by no more than these.") : named;
    }

    private static string TooLarge(Problem problem, int node) =>
        $"{Id(problem, node)} orders {Figure.Of(problem.Demand[node])}, but a vehicle's capacity is " +
        $"{Figure.Of(problem.Instance.Vehicles.Capacity)}. Split the order or use larger vehicles.";

    private static string Stale(Problem problem, int node) =>
        $"{Id(problem, node)} cannot arrive fresh. Production {Figure.Of(problem.Processing[node])} + travel " +
        $"{Figure.Of(problem.EarliestArrival[node])} = {Figure.Of(LeastAge(problem, node))}, but the shelf life is " +
        $"{Figure.Of(ShelfLife(problem))}. " +
        (problem.EarliestArrival[node] < problem.ShelfLife ? "Split the order or allow " : "Allow ") +
        $"{Up(LeastAge(problem, node) - ShelfLife(problem))} more.";

    private static string FleetTooSmall(Problem problem) =>
        $"A fleet of {problem.MaxVehicles} cannot carry all {problem.Customers} orders" +
        (problem.IsPerishable ? " and keep them fresh." : ".");

    // Shortest paths take a pass over all pairs, so the direct road and detours by one stop are tried first.
    private static bool IsStaleByAnyRoad(Problem problem, int node)
    {
        var allowed = problem.ShelfLife - problem.Processing[node];
        return AgeAlone(problem, node) > problem.ShelfLife
            && !Enumerable.Range(1, problem.Customers).Any(via => problem.Time(0, via) + problem.Time(via, node) <= allowed)
            && LeastAge(problem, node) > problem.ShelfLife;
    }

    private static double AgeAlone(Problem problem, int node) => problem.Processing[node] + problem.Time(0, node);

    private static double LeastAge(Problem problem, int node) => problem.Processing[node] + problem.EarliestArrival[node];

    private static double ShelfLife(Problem problem) => problem.Instance.ShelfLife ?? 0;

    private static string Id(Problem problem, int node) => $"\"{problem.Instance.Customers[node - 1].Id}\"";

    // A figure that is said to be enough must still be enough as printed.
    private static string Up(double value) => Figure.Of(Math.Ceiling((value * 1e6) - 1e-4) / 1e6);
}
