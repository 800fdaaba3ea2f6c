using System.Runtime.CompilerServices;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// What it costs to break the two limits that are soft: to overload a trip, and to leave out an order that must be served. An
/// order's price rises while it is absent (Christiaens and Vanden Berghe 2020). And the prices that are bent early in an anneal.
/// </summary>
internal sealed class BlockPrices
{
    /// <summary>Above any real price, and below that of an overload which is <see cref="Forbidding"/>.</summary>
    public const double Forbidden = 1e30;

    /// <summary>The progress of an anneal by which vehicles cost what they do.</summary>
    public const double RentEnds = 0.35;

    private const double MostRented = 0.9;
    private const double MarkupEnds = 0.4;
    private const double MostMarkup = 0.6;
    private const double AbsenceGrowth = 0.01;

    private readonly BlockModel model;
    private readonly double[] absences;
    private Penalty overload;
    private double rented;
    private double rebated;
    private double markup;

    private BlockPrices(BlockModel model, Penalty overload)
    {
        (this.model, this.overload, absences) = (model, overload, new double[model.Problem.Nodes]);
        ResetAbsences();
    }

    /// <summary>For an overload of one mean order.</summary>
    public double PerOverload => overload.Price;

    public bool IsRenting => rented > 0;

    /// <summary>Prices at which no trip is overloaded.</summary>
    public static BlockPrices Forbidding(BlockModel model) => new(model, new Penalty(Forbidden * Forbidden));

    /// <summary>Prices on the scale of what an order costs in a first plan.</summary>
    public static BlockPrices Allowing(BlockModel model, BlockPlan first) =>
        new(model, new Penalty((first.Ledger.FixedCosts + first.Score.Travel + model.Leg) / model.Problem.Customers));

    /// <summary>The price of leaving an order out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Absence(int node) => model.Orders[node].IsOptional ? Skipping(node) : absences[node];

    /// <summary>The same, but infinite for an order that must be served.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Skipping(int node) => (1 + markup) * model.Orders[node].SkipCost;

    /// <summary>The price of more fixed costs and more <see cref="BlockModel.Rent"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfVehicles(double fixedCosts, double rent) => fixedCosts + (rented * (rent - fixedCosts));

    /// <summary>What is taken off a type's cost factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rebate(VehicleType type) => rebated * (type.CostFactor - model.LeastFactor);

    /// <summary>
    /// Lowers steps that are too high for an anneal, and raises them again as it goes on. A vehicle of another type never pays
    /// for its first order, so fixed costs are at first mostly rent. Nor does a trip to far optional orders, so skipping is at
    /// first dearer.
    /// </summary>
    /// <param name="progress">Of the anneal.</param>
    /// <param name="levelsFactors">
    /// Whether all types are at first also about as cheap to drive as the cheapest. That favours the large ones, which is the
    /// side to err on: a large vehicle gives way to small ones order by order, but small ones to a large one only all at once.
    /// </param>
    public void Bend(double progress, bool levelsFactors)
    {
        rented = model.ChoosesTypes ? MostRented * Math.Clamp((RentEnds - progress) / (0.7 * RentEnds), 0, 1) : 0;
        rebated = levelsFactors ? rented : 0;
        markup = MostMarkup * Math.Max(0, 1 - (progress / MarkupEnds));
    }

    /// <summary>The prices for a new chain, in which no order has been absent yet.</summary>
    public BlockPrices Inherit() => new(model, overload);

    public void Approach(BlockPrices other) => overload.Approach(other.overload);

    public void ResetAbsences() => Array.Fill(absences, model.FirstAbsence);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(Ledger plan, int window, double gain) => overload.Observe(!plan.IsOverloaded, window, gain);

    public void NoteAbsences(ReadOnlySpan<int> missing, int iterations)
    {
        foreach (var node in missing)
        {
            absences[node] += AbsenceGrowth * iterations * model.FirstAbsence;
        }
    }
}
