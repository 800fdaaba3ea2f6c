using System.Runtime.CompilerServices;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// What it costs to break the two limits that are soft: to overload a trip, and to leave out an order that must be served. An
/// order's price rises while it is absent (Christiaens and Vanden Berghe 2020).
/// </summary>
internal sealed class BlockPrices
{
    /// <summary>Above any real price, and below that of an overload which is <see cref="Forbidding"/>.</summary>
    public const double Forbidden = 1e30;

    private const double AbsenceGrowth = 0.01;

    private readonly BlockModel model;
    private readonly double[] absences;
    private Penalty overload;

    private BlockPrices(BlockModel model, Penalty overload)
    {
        (this.model, this.overload, absences) = (model, overload, new double[model.Problem.Nodes]);
        ResetAbsences();
    }

    /// <summary>For an overload of one mean order.</summary>
    public double PerOverload => overload.Price;

    /// <summary>Prices at which no trip is overloaded.</summary>
    public static BlockPrices Forbidding(BlockModel model) => new(model, new Penalty(Forbidden * Forbidden));

    /// <summary>Prices on the scale of what an order costs in a first plan.</summary>
    public static BlockPrices Allowing(BlockModel model, BlockPlan first) =>
        new(model, new Penalty((first.FixedCosts + first.Standing.Travel + model.Leg) / model.Problem.Customers));

    /// <summary>The price of leaving an order out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Absence(int node) => absences[node];

    /// <summary>The prices for a new chain, in which no order has been absent yet.</summary>
    public BlockPrices Inherit() => new(model, overload);

    public void Approach(BlockPrices other) => overload.Approach(other.overload);

    public void ResetAbsences()
    {
        for (var node = 1; node < absences.Length; node++)
        {
            absences[node] = model.Orders[node].IsOptional ? model.Orders[node].SkipCost : model.FirstAbsence;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(BlockPlan plan, int window, double gain) => overload.Observe(!plan.IsOverloaded, window, gain);

    public void NoteAbsences(ReadOnlySpan<int> missing, int iterations)
    {
        foreach (var node in missing)
        {
            absences[node] += AbsenceGrowth * iterations * model.FirstAbsence;
        }
    }
}
