using Ipdsp.Solvers.Sat;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.LbbdStrong;

/// <summary>The decomposition with a <see cref="StrongMaster"/>, after a search for a plan to beat.</summary>
internal sealed class LbbdStrongMethod : IMethod
{
    // A better first plan lets the master look below it, in time that the master does not get.
    private const double SearchShare = 0.25;
    private const long SearchIterationsPerCustomer = 3_000;

    public string Name => "lbbd-strong";

    public string Summary => "Benders decomposition with a two-index master, sub-path cuts and repair.";

    public IReadOnlyList<Parameter> Parameters => [];

    public bool NeedsOrTools => true;

    public void Solve(SolveContext context)
    {
        var (problem, seconds) = (context.Problem, context.SecondsLeft);
        if (MemoryGuard.Refuses(context, ModelSize.TwoIndex(problem)))
        {
            return;
        }

        if (ModelSize.SecondsToLoad(problem) > Math.Max(1, seconds * (1 - SearchShare)))
        {
            context.GiveUp($"There is no bound: a master for {problem.Customers} customers cannot be loaded in this time.");
            RouteAnnealer.Run(context, new SearchBudget(seconds, context.Options.Iterations));
            return;
        }

        var iterations = context.Options.Iterations ?? (SearchIterationsPerCustomer * problem.Customers);
        RouteAnnealer.Run(context, new SearchBudget(seconds * SearchShare, iterations));
        CuttingLoop.Solve(context, relaxed => new StrongMaster(relaxed, context));
    }
}
