namespace Ipdsp.Solvers.Search;

/// <summary>
/// The search for a working day, from the top. <see cref="DayAnnealer"/> does most of the work. What it cannot reach is left to
/// <see cref="ExhaustiveSearch"/> on a tiny day, and to <see cref="InterleavingSearch"/> on a small one or one without a plan.
/// </summary>
internal static class DaySearch
{
    // Orders. Beyond the first, trying all plans seldom ends; beyond the second, interleaving is too slow to gain on annealing.
    private const int MostForExhaustiveSearch = 9;
    private const int MostInterleaved = 30;

    // Before trying all plans, a short anneal gives one to beat. That then gets so much of the time.
    private const int OpeningIterations = 300;
    private const double OpeningShare = 0.25;
    private const double ExhaustiveShare = 0.6;

    // Of the budget where there is a plan, and of the time until it gives up where there is none.
    private const double InterleavingShare = 0.15;
    private const double RescueShare = 0.3;

    /// <param name="context">Gets the plans, or the names of the orders that found no place.</param>
    /// <param name="budget">How long to search.</param>
    /// <param name="patience">The share of the time after which it gives up if it has no plan.</param>
    public static void Run(DayContext context, SearchBudget budget, double patience)
    {
        if (context.IsProven)
        {
            return;
        }

        var (problem, iterations, ends) = (context.Problem, budget.Iterations, context.Seconds + budget.Seconds);
        var givesUp = context.Seconds + (patience * budget.Seconds);
        var annealer = new DayAnnealer(context);
        SearchBudget Share(double share) => new SearchBudget(Math.Max(0, ends - context.Seconds), iterations).Share(share);

        if (problem.Customers <= MostForExhaustiveSearch && iterations != 0 && problem.KeepsTo(RulesKept.ExhaustiveSearch))
        {
            annealer.Run(new(OpeningShare * budget.Seconds, OpeningIterations), givesUp);
            new ExhaustiveSearch(context).Run(Share(ExhaustiveShare * (context.BestDraft is null ? patience : 1)));
        }

        if (problem.Uses(Rules.Products))
        {
            annealer.Run(Share(1), givesUp);
            GiveUpWithoutPlan(context);
            return;
        }

        var interleaves = problem.Customers <= MostInterleaved && problem.Uses(Rules.Production)
            && problem.AgeFrom != AgeFrom.BatchEnd;
        var share = interleaves ? InterleavingShare : 0;
        annealer.Run(Share(1 - share), givesUp - (RescueShare * (givesUp - context.Seconds)));
        if (context.BestDraft is null)
        {
            var rescue = new SearchBudget(givesUp - context.Seconds, Share(InterleavingShare).Iterations);
            new InterleavingSearch(context).Run(rescue, untilWhole: true);
        }

        if (context.BestDraft is not null)
        {
            new InterleavingSearch(context).Run(Share(1) with { Iterations = Share(share).Iterations }, untilWhole: false);
        }

        GiveUpWithoutPlan(context);
    }

    private static void GiveUpWithoutPlan(DayContext context)
    {
        if (context.BestDraft is null && !context.IsProven)
        {
            context.GiveUp($"No place was found for {context.Problem.NameMissing(context.Closest)}.");
        }
    }
}
