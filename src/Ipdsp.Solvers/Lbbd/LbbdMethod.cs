using Ipdsp.Solvers.Printed;
using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.Lbbd;

/// <summary>
/// Algorithm 1 of Dantas et al. (2024): the integrated model without its production sequence, the check of Theorem 1,
/// and cut (27) on each spoiled route.
/// </summary>
internal sealed class LbbdMethod : IMethod, IFormulation
{
    public string Name => "lbbd";

    public string Summary => "The paper's logic-based Benders decomposition: a routing master, cut route by route.";

    public IReadOnlyList<Parameter> Parameters => PrintedSettings.Parameters;

    public bool NeedsOrTools => true;

    public void Solve(SolveContext context)
    {
        if (PrintedSettings.Of(context) is { } printed)
        {
            printed.Solve(context, sequencesProduction: false);
        }
        else if (!MemoryGuard.Refuses(context, ModelSize.ThreeIndex(context.Problem)))
        {
            CuttingLoop.Solve(context, this);
        }
    }

    // Without rows (2) to (5), each order may be finished just as its vehicle leaves. What is left of (10), (12) and
    // (13) is that its own processing and its travel fit the shelf life.
    public void Build(ArcModel routes, SolveContext context)
    {
        Vehicle.AddFleet(routes, context);
        routes.AddLoads();
        if (context.Problem.IsPerishable)
        {
            routes.AddTravel();
        }
    }

    public void Cut(ArcModel routes, IReadOnlyCollection<int[]> infeasible) => routes.Forbid(infeasible);
}
