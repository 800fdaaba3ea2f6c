namespace Ipdsp.Solvers.Search;

/// <summary>The search from the top: a first plan, then <see cref="Anneals"/>.</summary>
internal static class RuinAndRecreate
{
    /// <summary>Starts from the context's best plan, if there is one, and offers what it finds to the context.</summary>
    public static void Run(SolveContext context, SearchBudget budget)
    {
        var (problem, anneals) = (context.Problem, new Anneals(context, budget));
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
        var leg = Anneals.MeanLeg(graph.Neighbours, graph.Cost, graph.NoRoad);
        foreach (var cooling in anneals.Of(leg, rng, () => annealer.Iterations))
        {
            routes = annealer.Anneal(routes, cooling, penalised);
            routes = context.BestRoutes is { } best ? Array.ConvertAll(best, graph.Renumber) : routes;
        }
    }
}
