namespace Ipdsp.Solvers.Search;

/// <summary>
/// The search from the top: a first plan, a short anneal, and then epochs that end at a hundredth of the budget, a tenth, and so
/// on. A run that is stopped at a tenth of its limit is thus about as good as one that was given that tenth.
/// </summary>
internal static class RuinAndRecreate
{
    private const int OpeningSweeps = 30;
    private const int FewestSweepsInAnEpoch = 100;

    /// <summary>Starts from the context's best plan, if there is one, and offers what it finds to the context.</summary>
    public static void Run(SolveContext context, SearchBudget budget)
    {
        var (problem, pacer) = (context.Problem, new Pacer(context));
        var whole = pacer.Begin(budget);
        var (graph, rng) = (new SearchGraph(problem), new Rng(context.Options.Seed));
        var first = FirstPlan.Build(problem, graph, context.BestRoutes ?? context.StartRoutes ?? [], rng);
        if (double.IsFinite(first.Best.Cost))
        {
            context.Offer(graph.InProblemNodes(first.ToRoutes()));
        }

        if (whole.IsOver)
        {
            return;
        }

        var epochs = new Epochs(context, graph, pacer, rng, first);
        var sweep = problem.Customers;
        if (pacer.IterationsIn(whole.Left) > 8 * OpeningSweeps * sweep)
        {
            epochs.Run(whole.Left with { Iterations = OpeningSweeps * sweep });
        }

        while (!whole.IsOver)
        {
            var next = whole.Left;
            for (var end = 0.095; end > whole.Progress; end /= 10)
            {
                var sooner = budget.Share(end - whole.Progress);
                if (pacer.IterationsIn(sooner) < FewestSweepsInAnEpoch * sweep || end < 2 * whole.Progress)
                {
                    break;
                }

                next = sooner with { Seconds = Math.Min(sooner.Seconds, whole.Left.Seconds) };
            }

            epochs.Run(next);
        }
    }
}
