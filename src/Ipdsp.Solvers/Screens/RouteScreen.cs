namespace Ipdsp.Solvers;

/// <summary>Says why an instance has no plan, a sentence a line: who is at fault, by how much, and what would do.</summary>
internal static class RouteScreen
{
    private const int MostNamed = 50;

    /// <summary>Why no plan exists, if single orders show it; otherwise null.</summary>
    public static string? Reason(Problem problem)
    {
        if (problem.LacksRoads && CutOff(problem) is { } unreachable)
        {
            return unreachable;
        }

        var (customers, freshness) = (problem.AllOrders, problem.Freshness);
        var tooLarge = customers.Where(node => problem.Demand[node] > problem.Capacity).ToList();
        var stale = customers.Any(node => IsStaleByAnyRoad(problem, node))
            ? customers.Where(node => !freshness.Allows(freshness.LeastAge(node))).ToList()
            : [];
        if (tooLarge.Count + stale.Count == 0)
        {
            return null;
        }

        return string.Join('\n', [
            .. Name(tooLarge, node => problem.Demand[node], node => TooLarge(problem, node), "more orders are too large"),
            .. Name(stale, freshness.LeastAge, node => Stale(problem, node), "more customers cannot arrive fresh"),
            RemedyForSingleOrders(problem, tooLarge.Count > 0, stale.Count > 0) +
                (WouldSplittingDo(problem, [.. tooLarge, .. stale]) ? " Splitting these orders would do too." : ""),
        ]);
    }

    /// <summary>
    /// Why no plan exists, if the orders need more vehicles than there are by their totals alone; otherwise null.
    /// </summary>
    public static string? OfFleet(Problem problem) =>
        problem.MaxVehicles < problem.Customers && new VehicleBound(problem).VehiclesForAll is var needed
            && needed > problem.MaxVehicles
            ? $"{FleetTooSmall(problem)} The orders need at least {needed} vehicles."
            : null;

    /// <summary>What to say when only a search has shown that there is no plan.</summary>
    public static string AfterProof(Problem problem)
    {
        var (freshness, notation) = (problem.Freshness, Notation.Of(problem.Instance));
        var dependent = problem.AllOrders
            .Where(node => problem.HasRoad(Problem.Plant, node) && !freshness.Allows(freshness.AgeAlone(node))).ToList();
        string NeedsCompany(int node) =>
            $"{problem.Id(node)} is stale by {notation.DurationAtLeast(freshness.AgeAlone(node) - ShelfLife(problem))} " +
            "on the direct road, and can arrive fresh only by way of other customers.";

        return string.Join('\n', [
            problem.MaxVehicles < problem.Customers ? FleetTooSmall(problem)
                : problem.LacksRoads ? "No plan serves every order within its limits on the roads that exist."
                : "No plan keeps every order fresh.",
            .. Name(dependent, freshness.AgeAlone, NeedsCompany, "more customers are stale on the direct road"),
        ]);
    }

    /// <summary>Tells a limit from the one that the user gave.</summary>
    public static string AfterMargin(Instance instance) => instance.MarginTaken > 0 ? " after the margin" : "";

    private static string? CutOff(Problem problem)
    {
        var outward = ShortestPaths.Of(problem, ShortestPaths.Measure.CostFromPlant);
        var homeward = ShortestPaths.Of(problem, ShortestPaths.Measure.CostToPlant);
        var cutOff = problem.AllOrders.Where(node => outward[node] + homeward[node] >= problem.NoRoad);
        string Way(int node) => outward[node] >= problem.NoRoad ? "from the plant to" : "back to the plant from";
        string Sentence(int node) => $"No road leads {Way(node)} {problem.Id(node)}.";
        return cutOff.ToList() is [_, ..] nodes
            ? string.Join('\n', Name(nodes, _ => 0, Sentence, "more customers are cut off"))
            : null;
    }

    // With a vehicle for each customer, limits that let every order go alone are enough.
    private static string RemedyForSingleOrders(Problem problem, bool needsCapacity, bool needsShelfLife)
    {
        var customers = problem.AllOrders;
        var shelfLife = needsShelfLife ? problem.Freshness.LeastShelfLife : problem.Freshness.ShelfLife;
        var alone = customers.Max(problem.Freshness.AgeAlone);
        var (capacity, hasVehicles) = (Figure.Of(Figure.Up(problem.Demand.Max())), problem.MaxVehicles == problem.Customers);
        string Up(double life) => Notation.Of(problem.Instance).DurationAtLeast(life + problem.Instance.MarginTaken);
        var limits = !needsShelfLife ? $"a capacity of {capacity}"
            : needsCapacity ? $"a capacity of {capacity} and a shelf life of {Up(shelfLife)}"
            : $"a shelf life of {Up(shelfLife)}";
        return problem.LacksRoads ? $"It takes at least {limits}."
            : !hasVehicles ? $"It takes at least {limits}, and perhaps more vehicles."
            : alone <= shelfLife ? $"The least that would do is {limits}."
            : $"It takes at least {limits}. With a shelf life of {Up(alone)} every order could go alone.";
    }

    // Small enough parts take next to no room and no time to make, and each can go alone.
    private static bool WouldSplittingDo(Problem problem, HashSet<int> split) =>
        problem.Fleet.Count is null && !problem.LacksRoads && problem.AllOrders.All(node =>
            problem.Freshness.Allows(problem.Freshness.AgeAlone(node))
            || (split.Contains(node) && problem.Time(Problem.Plant, node) < ShelfLife(problem)));

    private static IEnumerable<string> Name(List<int> nodes, Func<int, double> severity, Func<int, string> sentence, string rest)
    {
        var named = nodes.OrderByDescending(severity).Take(MostNamed).Select(sentence);
        return nodes.Count > MostNamed ? named.Append($"{nodes.Count - MostNamed} {rest}, by no more than these.") : named;
    }

    private static string TooLarge(Problem problem, int node)
    {
        var (demand, capacity) = Figure.Apart(problem.Demand[node], problem.Fleet.Capacity[0]);
        return $"{problem.Id(node)} orders {demand}, but a vehicle's capacity is {capacity}.";
    }

    private static string Stale(Problem problem, int node)
    {
        var notation = Notation.Of(problem.Instance);
        var (age, life) = notation.Durations(problem.Freshness.LeastAge(node), ShelfLife(problem));
        return $"{problem.Id(node)} cannot arrive fresh. Production {notation.Duration(problem.Processing[node])} + travel " +
            $"{notation.Duration(problem.EarliestArrival[node])} = {age}, " +
            $"but the shelf life is {life}{AfterMargin(problem.Instance)}.";
    }

    private static string FleetTooSmall(Problem problem) =>
        $"A fleet of {problem.MaxVehicles} cannot carry all {problem.Customers} orders" +
        (problem.LacksRoads ? " on the roads that exist" : "") + (problem.IsPerishable ? " and keep them fresh." : ".");

    // Shortest paths take a pass over all pairs, so the direct road and detours by one stop are tried first.
    private static bool IsStaleByAnyRoad(Problem problem, int node)
    {
        var freshness = problem.Freshness;
        bool IsFreshBy(int via) =>
            freshness.Allows(Freshness.Age(problem.Processing[node], problem.Time(Problem.Plant, via) + problem.Time(via, node)));

        return !freshness.Allows(freshness.AgeAlone(node))
            && !problem.AllOrders.Any(IsFreshBy)
            && !freshness.Allows(freshness.LeastAge(node));
    }

    private static double ShelfLife(Problem problem) => problem.Instance.ShelfLife ?? 0;
}
