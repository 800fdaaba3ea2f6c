namespace Ipdsp.Solvers.Search;

/// <summary>The search on the paper's model, from the top.</summary>
internal static class RuinAndRecreate
{
    /// <summary>Starts from the context's best plan, if there is one, and offers what it finds to the context.</summary>
    public static void Run(SolveContext context, SearchBudget budget)
    {
        var (problem, pacer) = (context.Problem, new Pacer(context, () => context.ShouldStop));
        var whole = pacer.Begin(budget);
        var (graph, rng) = (new SearchGraph(problem), new Rng(context.Options.Seed));
        var first = FirstPlan.Build(problem, graph, context.BestRoutes ?? context.StartRoutes ?? [], rng);
        if (double.IsFinite(first.Best.Cost))
        {
            context.Offer(graph.InProblemNodes(first.ToRoutes()));
        }

        if (!whole.IsOver)
        {
            new Epochs(context, new ParallelAnnealer(context, graph, pacer, rng, first), pacer, rng).Run(whole);
        }
    }
}
