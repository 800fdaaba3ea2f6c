using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.ThreeIndex;

/// <summary>
/// One of the paper's two three-index models: tightened, or as printed with single tightenings, to find out what each is worth.
/// </summary>
/// <param name="sequencesProduction">False for the master of the decomposition.</param>
internal sealed class PaperMethod(string name, string summary, bool sequencesProduction) : IMethod
{
    private static readonly Parameter AsPrinted =
        Parameter.Switch("printed", false, "Only the paper's rows, with its misprints mended.");

    private static readonly Parameter EliminateArcs =
        Parameter.Switch("eliminateArcs", false, "With printed: leave out the arcs that no feasible route uses.");

    private static readonly Parameter NumberVehicles =
        Parameter.Switch("numberVehicles", false, "With printed: break the symmetry between vehicles.");

    private static readonly Parameter BoundVehicles =
        Parameter.Switch("boundVehicles", false, "With printed: require the fewest vehicles that any plan needs.");

    /// <summary>Model (1) to (14) of Dantas et al. (2024), with the production sequence as variables.</summary>
    public static PaperMethod Milp { get; } =
        new("milp", "The paper's integrated model of production sequence and routes, on CP-SAT.", sequencesProduction: true);

    /// <summary>Algorithm 1: that model without its sequence, the check of Theorem 1, and cut (27) on spoiled routes.</summary>
    public static PaperMethod Lbbd { get; } = new(
        "lbbd", "The paper's logic-based Benders decomposition: a routing master, cut route by route.",
        sequencesProduction: false);

    public string Name => name;

    public string Summary => summary;

    public IReadOnlyList<Parameter> Parameters => [AsPrinted, EliminateArcs, NumberVehicles, BoundVehicles];

    public bool NeedsOrTools => true;

    public void Solve(SolveContext context)
    {
        if (context.Value(AsPrinted) == 0)
        {
            if (!MemoryGuard.Refuses(context, ModelSize.ThreeIndex(context.Problem, sequencesProduction)))
            {
                CuttingLoop.Solve(context, problem => Tightened(problem, context));
            }
        }
        else if (!MemoryGuard.Refuses(context, ModelSize.Printed(context.Problem)))
        {
            CuttingLoop.Solve(context, context.Value(EliminateArcs) > 0, problem => new PrintedModel(
                problem, context, sequencesProduction, context.Value(BoundVehicles) > 0, context.Value(NumberVehicles) > 0));
        }
    }

    private ArcModel Tightened(RelaxedProblem problem, SolveContext context)
    {
        var routes = new ArcModel(problem, context);
        var fleet = Vehicle.AddFleet(routes);
        routes.AddLoads();
        if (problem.Real.IsPerishable && sequencesProduction)
        {
            // This is exact but for rounding, so only a route that misses by less than a unit per stop needs a cut.
            new ProductionModel(routes, problem, horizon: problem.Processing.Sum()).Add(fleet);
        }
        else if (problem.Real.IsPerishable)
        {
            // Without rows (2) to (5), each order may be finished just as its vehicle leaves. What is left of (10), (12) and
            // (13) is that its own processing and its travel fit the shelf life.
            routes.AddTravel();
        }

        return routes;
    }
}
