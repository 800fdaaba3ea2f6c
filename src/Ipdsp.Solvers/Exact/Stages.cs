using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Exact;

/// <summary>The steps of which <c>exact</c> and <c>auto</c> are made. They differ in how they share out the time.</summary>
internal sealed class Stages(SolveContext context, ExactSettings settings)
{
    /// <summary>True if the orders' totals show that the fleet is too small, which ends the solve.</summary>
    public bool RefuteByFleet()
    {
        if (Infeasibility.OfFleet(context.Problem) is { } shortage)
        {
            Refute(shortage);
        }

        return context.IsProven && context.BestRoutes is null;
    }

    public void FirstPlan() => Search(context.SecondsLeft, iterations: 0);

    /// <summary>Enough of <c>search</c> for a plan that is often optimal on instances that can be proven.</summary>
    public void OpeningSearch()
    {
        long customers = context.Problem.Customers;
        Search(0.1 * context.SecondsLeft, context.Options.Iterations ?? customers * Math.Min(2_000, 30 * customers));
    }

    public void SearchToTheEnd() => Search(context.SecondsLeft, context.Options.Iterations);

    /// <summary>Works on a proof in turns that double in length, with some search for a better plan between them.</summary>
    public void Prove(double seconds, double firstTurn, double searchShare)
    {
        if (context.ShouldStop)
        {
            return;
        }

        var end = context.Seconds + seconds;
        using var prover = new Prover(context, settings, end);
        for (var turn = firstTurn; !context.ShouldStop && context.Seconds < end && prover.IsLive; turn *= 2)
        {
            prover.Work(turn);
            if (prover.IsLive && searchShare > 0)
            {
                Search(Math.Min(searchShare * turn, context.SecondsLeft), iterations: null);
            }
        }

        if (prover.HasRefuted)
        {
            Refute(Infeasibility.AfterProof(context.Problem));
        }
    }

    private void Search(double seconds, long? iterations)
    {
        if (settings.Searches && !context.ShouldStop)
        {
            RuinAndRecreate.Run(context, new SearchBudget(seconds, iterations));
        }
    }

    private void Refute(string reason) =>
        context.ProveInfeasible(settings.Explains ? Infeasibility.WithRemedies(context, reason) : reason);
}
