namespace Ipdsp.Solvers.Days;

/// <summary>
/// A customer's order on a working day. Whatever has no limit is infinite, and so is the skip cost if it must be served.
/// </summary>
internal readonly record struct DayOrder(
    LoadSegment Demand, double Processing, double Opens, double Closes, double ShelfLife, double Release, double Loading,
    double SkipCost)
{
    private const double Never = double.PositiveInfinity;

    /// <summary>What stands at a plant's place.</summary>
    public static DayOrder None => new(default, 0, 0, Never, Never, 0, 0, 0);

    public bool IsOptional => SkipCost < Never;

    /// <summary>The soonest end of its making.</summary>
    public double MadeFrom => Release + Processing;

    /// <inheritdoc cref="DayProblem.Times"/>
    public double[] Times => [Processing, Opens, ShelfLife, Release, Loading];

    public static DayOrder Of(Customer order, Instance day) => new(
        LoadSegment.Of(order.Demand), order.ProcessingTime, order.Window?.From ?? 0, order.Window?.Until ?? Never,
        day.ShelfLifeOf(order) ?? Never, order.Release, order.LoadingTime, order.SkipCost ?? Never);

    /// <summary>Any sooner, and it may not be made yet, or is stale when its window opens.</summary>
    public double SoonestStart(AgeFrom ageFrom) =>
        ageFrom == AgeFrom.ProductionStart ? Math.Max(Release, Opens - ShelfLife) : Release;
}
