using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// What it costs to break the limits that are soft: to overload a trip, to fall short of goods, to change too many vehicles, and
/// to leave out an order that must be served. An order's price rises while it is absent (Christiaens and Vanden Berghe 2020).
/// And the prices that are smoothed early in an anneal.
/// </summary>
internal sealed class DayPrices(DayModel model, Penalties penalties)
{
    /// <summary>Above any real price, and below that of an overload which is <see cref="Forbidding"/>.</summary>
    public const double Forbidden = 1e30;

    /// <summary>The progress of an anneal by which vehicles cost what they do.</summary>
    public const double SharingEnds = 0.35;

    // So much of a fixed cost is at first charged by use, and that fades over this part of the time until it ends. More lets the
    // fleet change more freely, and leaves more vehicles half empty.
    private const double MostShared = 0.9;
    private const double SharingFades = 0.7;

    // Skipping is at first so much dearer, and costs what it does from that progress on.
    private const double MostMarkup = 0.6;
    private const double MarkupEnds = 0.4;

    // Of its first price, for each iteration. Faster, and the hardest order drives others out before it has found its own place.
    private const double AbsenceGrowth = 0.01;

    private readonly double[] absences = [.. model.Orders.Select(_ => model.FirstAbsence)];
    private double shared;
    private double discounted;
    private double markup;

    /// <summary>Penalties at which no trip is overloaded, or short of goods.</summary>
    public static Penalties Forbidding => new() { Overload = new(Forbidden * Forbidden), Shortage = new(Forbidden * Forbidden) };

    public Penalties Penalties => penalties;

    /// <summary>For an overload of one mean order.</summary>
    public double PerOverload => penalties.Overload.Price;

    /// <summary>For a shortage of one mean item.</summary>
    public double PerShortage => penalties.Shortage.Price;

    /// <summary>For each order that has another vehicle than its usual one, where only so many may.</summary>
    public double PerChange => penalties.Disloyalty.Price;

    public bool SharesFixedCosts => shared > 0;

    /// <summary>The price of leaving an order out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Absence(int order) => model.Orders[order].IsOptional ? Skipping(order) : absences[order];

    /// <summary>The same, but infinite for an order that must be served.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Skipping(int order) => (1 + markup) * model.Orders[order].SkipCost;

    /// <summary>The price of more fixed costs and more <see cref="DayModel.FixedCostShare"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfVehicles(double fixedCosts, double shares) => fixedCosts + (shared * (shares - fixedCosts));

    /// <summary>What it adds that some stops are with a type, beside their travel.</summary>
    public double OfAttachments(ReadOnlySpan<int> stops, VehicleType type) =>
        model.Problem.Attachments.CostOf(stops, type) + (PerChange * model.Problem.Attachments.Changes(stops, type));

    /// <summary>What is taken off a type's cost factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Discount(VehicleType type) => discounted * (type.CostFactor - model.LeastFactor);

    /// <summary>
    /// Lowers steps that are too high for an anneal, and raises them again as it goes on. A vehicle of another type never pays
    /// for its first order, so fixed costs are at first mostly charged by use. Nor does a trip to far optional orders, so
    /// skipping is at first dearer.
    /// </summary>
    /// <param name="progress">Of the anneal.</param>
    /// <param name="levelsFactors">
    /// Whether all types are at first also about as cheap to drive as the cheapest. That favours the large ones, which is the
    /// side to err on: a large vehicle gives way to small ones order by order, but small ones to a large one only all at once.
    /// </param>
    public void Smooth(double progress, bool levelsFactors)
    {
        shared = model.ChoosesTypes ? MostShared * Math.Clamp((1 - (progress / SharingEnds)) / SharingFades, 0, 1) : 0;
        discounted = levelsFactors ? shared : 0;
        markup = MostMarkup * Math.Max(0, 1 - (progress / MarkupEnds));
    }

    public void ResetAbsences() => Array.Fill(absences, model.FirstAbsence);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(bool isOverloaded, Centres centres) =>
        penalties.Overload.Observe(!isOverloaded, centres.Window, centres.Gain);

    public void ObserveShortage(bool isShort, Centres centres) =>
        penalties.Shortage.Observe(!isShort, centres.Window, centres.Gain);

    public void ObserveChanges(bool areFew, Centres centres) =>
        penalties.Disloyalty.Observe(areFew, centres.Window, centres.Gain);

    public void NoteAbsences(ReadOnlySpan<int> missing, int iterations)
    {
        foreach (var order in missing)
        {
            absences[order] += AbsenceGrowth * iterations * model.FirstAbsence;
        }
    }
}
