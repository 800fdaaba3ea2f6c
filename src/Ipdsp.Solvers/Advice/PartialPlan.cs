using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers;

/// <summary>For a day that has no plan, the best that leaves orders out.</summary>
internal static class PartialPlan
{
    /// <summary>Makes it the solve's fallback, and says whom it leaves out. Null if it serves none, or all after all.</summary>
    public static string? Find(DayContext context, Judge judge)
    {
        var (problem, closest) = (context.Problem, context.Score == Score.None ? Draft.Empty : context.Closest);
        context.AddFallback(closest);

        // A search that has had nearly all of the time has left out as few as it can.
        if (!context.IsOutOfTime && (context.Score == Score.None || context.SecondsLeft > context.SecondsForAdvice))
        {
            var seconds = judge.SecondsUntil(judge.DeadlineOfOneIn(3));
            var draft = problem.DraftOf(judge.Solve(new SearchMethod(), problem.WithOptionalOrders(), seconds, new()));
            var missing = problem.ScoreOf(draft.Trips).Missing;
            if (missing == 0 && context.Offer(draft))
            {
                return null;
            }

            context.AddFallback(closest = missing <= context.Score.Missing ? draft : closest);
        }

        return closest.Trips.Count == 0 ? null : $"There is a plan without {problem.NameMissing(closest)}.";
    }
}
