namespace Ipdsp.Solvers.Search;

/// <summary>
/// The search from the top: a first plan, then anneals that grow in length. The short ones give good plans early, and the
/// last takes all that is left. A small instance gets many anneals, which beat a single very long one.
/// </summary>
internal static class RuinAndRecreate
{
    private const int FirstIterationsPerCustomer = 30;
    private const int Growth = 8;

    /// <summary>Starts from the context's best plan, if there is one, and offers what it finds to the context.</summary>
    public static void Run(SolveContext context, SearchBudget budget)
    {
        var (problem, ends) = (context.Problem, context.Seconds + budget.Seconds);
        var (graph, settings, rng) = (new SearchGraph(problem), SearchSettings.Of(context), new Rng(context.Options.Seed));
        var annealer = new ParallelAnnealer(context, graph, settings, rng);
        var first = FirstPlan.Build(problem, graph, context.BestRoutes ?? context.StartRoutes ?? [], rng);
        var routes = first.ToRoutes();
        if (double.IsFinite(first.Best.Cost))
        {
            annealer.Offer(routes);
        }

        var costOnRoads = first.Cost % graph.NoRoad;
        var penalised = new PenalisedCost(graph, Math.Max(1e-9, costOnRoads / graph.Orders.Sum(order => order.Size)));
        var leg = MeanLeg(graph);
        var longest = (long)Math.Max(2_000, Math.Pow(problem.Customers, 3) / 5);
        var (length, began) = ((long)FirstIterationsPerCustomer * problem.Customers, context.Seconds);
        while (!context.ShouldStop && context.Seconds < ends && !(annealer.Iterations >= budget.Iterations))
        {
            var (now, isRepeat) = (context.Seconds, length >= longest);
            var pace = (annealer.Iterations + 1_000) / (now - began + 0.005);
            var left = budget.Iterations - annealer.Iterations;
            length = Math.Min(length, longest);
            var isLast = (left ?? (ends - now) * pace) < length * (isRepeat ? 1.5 : Growth);
            var cooling =
                new Cooling(leg * settings.StartTemperature, leg * settings.EndTemperature, isLast ? left : length, now, ends);
            routes = annealer.Anneal(routes, isRepeat ? cooling.Narrowed(rng) : cooling, penalised);
            routes = context.BestRoutes is { } best ? Array.ConvertAll(best, graph.Renumber) : routes;
            length *= Growth;
        }
    }

    // The unit of temperature: the mean cost between a customer and its five nearest. A matrix may mark a missing road
    // with a huge cost, which must not set the scale.
    private static double MeanLeg(SearchGraph graph)
    {
        IEnumerable<double> LegsOf(int node) => graph.Neighbours[node]
            .Select(other => Math.Min(graph.Cost(node, other), graph.Cost(other, node)))
            .Where(cost => cost > 0 && cost < graph.NoRoad)
            .Take(5);

        double[] legs = [.. Enumerable.Range(1, graph.Nodes - 1).SelectMany(LegsOf).DefaultIfEmpty(1)];
        Array.Sort(legs);
        return legs.Where(leg => leg <= 1_000 * legs[legs.Length / 4]).Average();
    }
}
