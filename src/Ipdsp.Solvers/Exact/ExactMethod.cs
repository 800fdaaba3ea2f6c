using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Exact;

/// <summary>Branch, price and cut, beside an arc model where routes are long, with plans from <c>search</c> to beat.</summary>
internal sealed class ExactMethod(ExactSettings? tuning = null) : IMethod
{
    private const double SearchShare = 0.15;
    private const double LastMoments = 0.05;

    private readonly ExactSettings settings = tuning ?? new ExactSettings();

    public string Name => "exact";

    public string Summary => "Branch, price and cut: a proof if time allows, and a valid bound whenever it is stopped.";

    public IReadOnlyList<Parameter> Parameters => [];

    /// <summary>Enough iterations of <c>search</c> for a plan that is often optimal on instances that can be proven.</summary>
    public static SearchBudget Opening(SolveContext context)
    {
        long customers = context.Problem.Customers;
        var iterations = context.Options.Iterations ?? customers * Math.Min(2_000, 30 * customers);
        return new SearchBudget(0.1 * context.SecondsLeft, iterations);
    }

    public void Solve(SolveContext context)
    {
        if (Infeasibility.OfFleet(context.Problem) is { } shortage)
        {
            Refute(context, shortage);
            return;
        }

        Search(context, new SearchBudget(context.SecondsLeft, 0));
        context.RaiseBound(QuickBound.Of(context));
        if (context.Problem.Customers <= Prover.MostCustomers)
        {
            Search(context, Opening(context));
            Prove(context);
        }

        // GLOP stops a little before its time limit, and that is a time-out like any other.
        if (!context.ShouldStop && context.SecondsLeft > LastMoments * context.Options.TimeLimit.TotalSeconds)
        {
            context.GiveUp("The instance is too large to prove, so the rest of the time went to improving the plan.");
        }

        Search(context, new SearchBudget(context.SecondsLeft, context.Options.Iterations));
    }

    private void Prove(SolveContext context)
    {
        if (context.ShouldStop)
        {
            return;
        }

        using var prover = new Prover(context, settings);
        for (var turn = 3.0; !context.ShouldStop && prover.IsLive; turn *= 2)
        {
            prover.Work(turn);
            if (prover.IsLive)
            {
                Search(context, new SearchBudget(Math.Min(SearchShare * turn, context.SecondsLeft), null));
            }
        }

        if (prover.HasRefuted)
        {
            Refute(context, Infeasibility.AfterProof(context.Problem));
        }
    }

    private void Search(SolveContext context, SearchBudget budget)
    {
        if (settings.Searches && !context.ShouldStop)
        {
            RuinAndRecreate.Run(context, budget);
        }
    }

    private void Refute(SolveContext context, string reason) =>
        context.ProveInfeasible(settings.Explains ? Infeasibility.WithRemedies(context, reason) : reason);
}
