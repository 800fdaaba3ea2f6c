using Ipdsp.Solvers.Days.Blocks;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days;

/// <summary>
/// The search for a working day, from the top. <see cref="BlockSearch"/> does most of the work. What it cannot reach is left to
/// <see cref="Exhaustion"/> on a tiny day, and to <see cref="InterleavingSearch"/> on a small one or one that has no plan yet.
/// </summary>
internal static class DaySearch
{
    private const int MostExhausted = 9;
    private const int MostInterleaved = 30;
    private const int OpeningIterations = 300;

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
        var blocks = new BlockSearch(context);
        SearchBudget Share(double share) => new SearchBudget(Math.Max(0, ends - context.Seconds), iterations).Share(share);

        if (problem.Customers <= MostExhausted && iterations != 0)
        {
            blocks.Run(new(budget.Seconds / 4, OpeningIterations), givesUp);
            new Exhaustion(context).Run(Share(0.6 * (context.BestDraft is null ? patience : 1)));
        }

        var interleaves = problem.Customers <= MostInterleaved && problem.Uses(Rules.Production)
            && problem.AgeFrom != AgeFrom.BatchEnd;
        blocks.Run(Share(interleaves ? 0.85 : 1), givesUp: context.Seconds + (0.7 * (givesUp - context.Seconds)));
        if (context.BestDraft is null)
        {
            new InterleavingSearch(context).Run(new(givesUp - context.Seconds, Share(0.15).Iterations), untilWhole: true);
        }

        if (context.BestDraft is not null)
        {
            new InterleavingSearch(context).Run(Share(1) with { Iterations = Share(interleaves ? 0.15 : 0).Iterations }, false);
        }
        else if (!context.IsProven)
        {
            var missing = problem.LeftOutOf(context.Closest.Trips).Where(node => !problem.Orders[node].IsOptional);
            context.GiveUp($"No place was found for {Prose.List([.. missing.Select(problem.Id)])}.");
        }
    }
}
