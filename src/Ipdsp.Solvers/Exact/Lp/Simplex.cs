namespace Ipdsp.Solvers.Exact;

internal enum Progress
{
    Going,
    Done,

    /// <summary>Nothing limits the step.</summary>
    Endless,
}

/// <summary>
/// Solves a tableau from its present basis. Column generation and branching solve thousands of small programmes that differ
/// little, where most of a general solver's time would go to loading each. No bound rests on its accuracy.
/// </summary>
/// <param name="tableau">Its costs should add up to about a thousand.</param>
internal sealed class Simplex(Tableau tableau, Func<bool> mustStop)
{
    /// <summary>How far a variable may be out of its bounds.</summary>
    public const double PrimalTolerance = 1e-9;

    public const double LeastPivot = 1e-7;

    private const int MostRounds = 200;

    // A larger perturbation spares degenerate steps, and takes more rounds to undo. Each round keeps a share of it.
    private const double FirstPerturbation = 1e-6;
    private const double PerturbationKept = 0.03;

    private readonly Tableau trial = new();

    // The pivots after which errors are cleared by a new inverse, which costs about one pivot for each row.
    private int MostPivots => 200 + tableau.Basis.Length;

    /// <summary>From 1 to 2, and the same for a variable each time.</summary>
    public static double Jitter(int index) => 1 + (unchecked((uint)index * 2_654_435_761u) / 4_294_967_296.0);

    /// <summary>False if it was stopped, or found no optimum.</summary>
    public bool Solve()
    {
        // Each round perturbs less, and starts from what the true bounds and costs make of the last one's basis.
        var (perturbation, failures) = (FirstPerturbation, 0);
        for (var round = 0; round < MostRounds && failures < 3 && !mustStop(); round++)
        {
            if (tableau.Age >= MostPivots || failures > 0)
            {
                tableau.Factorise([.. tableau.Basis]);
            }

            tableau.Balance();
            tableau.PriceOut();
            var progress = tableau.IsFeasible
                ? RunPrimal(perturbation)
                : Run(new DualSimplex(tableau, 10 * perturbation).Step, MostPivots);
            if (progress is null)
            {
                return true;
            }

            failures += progress == Progress.Endless ? 1 : 0;
            perturbation *= progress == Progress.Done && round > 0 ? PerturbationKept : 1;
        }

        return false;
    }

    /// <summary>
    /// About the optimum with one more row, from so many steps; infinite if there would be no solution. The
    /// tableau, which must be at an optimum, stays as it is.
    /// </summary>
    public double Try(double lower, double upper, List<(int Variable, double Value)> entries, int steps)
    {
        trial.CopyFrom(tableau);
        trial.AddRow(lower, upper, entries);
        return Run(new DualSimplex(trial, FirstPerturbation).Step, steps) == Progress.Endless
            ? double.PositiveInfinity
            : trial.Objective;
    }

    // Null if the basis is optimal already.
    private Progress? RunPrimal(double perturbation)
    {
        var leastGain = Math.Max(1e-9, 1e-13 * tableau.Duals.Max(Math.Abs));
        var variables = tableau.Variables;
        for (var index = 0; index < variables.Length; index++)
        {
            variables[index].Perturbation = variables[index].Place >= 0 ? perturbation * Jitter(index) : 0;
        }

        var primal = new PrimalSimplex(tableau, leastGain, perturbation);
        return primal.Entering() < 0 ? null : Run(primal.Step, MostPivots);
    }

    private Progress Run(Func<Progress> step, int steps)
    {
        var progress = Progress.Going;
        for (var made = 1; made <= steps && progress == Progress.Going && (made % 16 > 0 || !mustStop()); made++)
        {
            progress = step();
        }

        return progress;
    }
}
