namespace Ipdsp.Solvers.Days;

/// <summary>
/// A customer's order on a working day. Whatever has no limit is infinite, and so is the skip cost if it must be served.
/// It opens with its first window, and closes when it may be no later.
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

    /// <summary>
    /// The moment from which the orders that <see cref="Of"/> gives age. To age from the end of one's making is to age from its
    /// start and keep that much longer. With products, the road sees only how long an order may ride.
    /// </summary>
    public static AgeFrom AgeFromOf(Instance day) => day.HasProducts ? AgeFrom.Departure
        : day.AgeFrom == AgeFrom.ProductionEnd ? AgeFrom.ProductionStart
        : day.AgeFrom;

    /// <summary>With products, it is as if the lines could make each item the moment that it is needed.</summary>
    public static DayOrder Of(Customer order, Instance day) => new(
        LoadSegment.Of(order.Demand),
        order.ProcessingTime,
        order.Window?.From ?? 0,
        order.LatestHandover,
        (day.HasProducts ? LongestRide(order, day)
            : day.ShelfLifeOf(order) + (day.AgeFrom == AgeFrom.ProductionEnd ? order.ProcessingTime : 0)) ?? Never,
        order.Items.Select(item => SoonestReady(day.Production.ProductOf(item), order.Release, day)).Append(order.Release).Max(),
        order.LoadingTime,
        order.SkipCost ?? Never);

    /// <summary>No unit of a product can be loaded sooner, if its batch starts no sooner than some time.</summary>
    public static double SoonestReady(Product product, double release, Instance day) => product.IsStock ? release
        : product.Cooling + (day.Precedent?.Begun ?? [])
            .Where(batch => batch.Left > 0 && batch.Start >= release
                && day.Production.Products[batch.Product].Name == product.Name)
            .Select(batch => batch.Free).Append(day.Production.LineTypes.Where(type => type.LargestBatch(product) > 0)
                .Min(type => Math.Max(release, type.Shift?.From ?? 0)) + product.Duration(1)).Min();

    /// <summary>Any sooner, and it may not be made yet, or is stale when its window opens.</summary>
    public double SoonestStart(AgeFrom ageFrom) =>
        ageFrom == AgeFrom.ProductionStart ? Math.Max(Release, Opens - ShelfLife) : Release;

    private static double? LongestRide(Customer order, Instance day)
    {
        var loading = order.LoadingTime + day.VehicleTypes.Min(type => type.LoadingTime);
        return order.Items.Select(day.Production.ProductOf)
            .Min(product => day.ShelfLifeOf(order, product) - product.LeastAgeOnLeaving(day.AgeFrom, loading));
    }
}
