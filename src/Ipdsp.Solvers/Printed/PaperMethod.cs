using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.Printed;

/// <summary>
/// One of the paper's two three-index models: tightened, or as printed with single tightenings, to find out what each is worth.
/// </summary>
/// <param name="sequencesProduction">False for the master of the decomposition.</param>
internal abstract class PaperMethod(bool sequencesProduction) : IMethod
{
    private static readonly Parameter AsPrinted =
        Parameter.Switch("printed", false, "Only the paper's rows, with its misprints mended.");

    private static readonly Parameter EliminateArcs =
        Parameter.Switch("eliminateArcs", false, "With printed: leave out the arcs that no feasible route uses.");

    private static readonly Parameter NumberVehicles =
        Parameter.Switch("numberVehicles", false, "With printed: break the symmetry between vehicles.");

    private static readonly Parameter BoundVehicles =
        Parameter.Switch("boundVehicles", false, "With printed: require the fewest vehicles that any plan needs.");

    public abstract string Name { get; }

    public abstract string Summary { get; }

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

    /// <summary>Adds what the tightened model says of the shelf life.</summary>
    protected abstract void AddTimes(ArcModel routes, List<Vehicle> fleet);

    private ArcModel Tightened(RelaxedProblem problem, SolveContext context)
    {
        var routes = new ArcModel(problem, context);
        var fleet = Vehicle.AddFleet(routes);
        routes.AddLoads();
        if (problem.Real.IsPerishable)
        {
            AddTimes(routes, fleet);
        }

        return routes;
    }
}
