using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.Printed;

/// <summary>Which single tightenings are added to the printed rows, to find out what each is worth.</summary>
internal sealed record PrintedSettings(bool EliminatesArcs, bool NumbersVehicles, bool BoundsVehicles)
{
    private static readonly Parameter AsPrinted =
        Parameter.Switch("printed", false, "Only the paper's rows, with its misprints mended.");

    private static readonly Parameter EliminateArcs =
        Parameter.Switch("eliminateArcs", false, "With printed: leave out the arcs that no feasible route uses.");

    private static readonly Parameter NumberVehicles =
        Parameter.Switch("numberVehicles", false, "With printed: break the symmetry between vehicles.");

    private static readonly Parameter BoundVehicles =
        Parameter.Switch("boundVehicles", false, "With printed: require the fewest vehicles that any plan needs.");

    public static IReadOnlyList<Parameter> Parameters { get; } = [AsPrinted, EliminateArcs, NumberVehicles, BoundVehicles];

    /// <returns>Null for the tightened model, which has all three and more.</returns>
    public static PrintedSettings? Of(SolveContext context) => context.Value(AsPrinted) > 0
        ? new(context.Value(EliminateArcs) > 0, context.Value(NumberVehicles) > 0, context.Value(BoundVehicles) > 0)
        : null;

    /// <param name="context">The solve.</param>
    /// <param name="sequencesProduction">False for the master of the decomposition.</param>
    public void Solve(SolveContext context, bool sequencesProduction)
    {
        if (!MemoryGuard.Refuses(context, ModelSize.Printed(context.Problem)))
        {
            CuttingLoop.Solve(context, EliminatesArcs, problem => new PrintedModel(problem, context, this, sequencesProduction));
        }
    }
}
