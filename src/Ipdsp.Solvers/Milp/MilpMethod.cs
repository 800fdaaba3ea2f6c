using Ipdsp.Solvers.Printed;
using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.Milp;

/// <summary>Model (1) to (14) of Dantas et al. (2024), with the production sequence as variables.</summary>
internal sealed class MilpMethod : IMethod, IFormulation
{
    public string Name => "milp";

    public string Summary => "The paper's integrated model of production sequence and routes, on CP-SAT.";

    public IReadOnlyList<Parameter> Parameters => PrintedSettings.Parameters;

    public bool NeedsOrTools => true;

    public void Solve(SolveContext context)
    {
        if (PrintedSettings.Of(context) is { } printed)
        {
            printed.Solve(context, sequencesProduction: true);
        }
        else if (!MemoryGuard.Refuses(context, ModelSize.ThreeIndex(context.Problem) + ProductionModel.Bytes(context.Problem)))
        {
            CuttingLoop.Solve(context, this);
        }
    }

    public void Build(ArcModel routes, SolveContext context)
    {
        var fleet = Vehicle.AddFleet(routes, context);
        routes.AddLoads();
        if (context.Problem.IsPerishable)
        {
            new ProductionModel(routes, context).Add(fleet);
        }
    }

    // The model is exact but for rounding, so this is reached only by a route that misses by less than a unit per stop.
    public void Cut(ArcModel routes, IReadOnlyCollection<int[]> infeasible) => routes.Forbid(infeasible);
}
