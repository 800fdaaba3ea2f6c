namespace Ipdsp.Core.Generation;

/// <summary>The figures of one trade, in minutes.</summary>
/// <param name="Radius">The drive to the furthest customers.</param>
/// <param name="Demand">The least and the most of an order.</param>
/// <param name="Opens">The soonest and the latest that a window opens.</param>
/// <param name="Widths">How long a window may be.</param>
/// <param name="ShelfLife">Of most orders.</param>
/// <param name="OrdersPerLine">There is a line for so many, up to eight lines.</param>
/// <param name="Vehicles">The fleet for a number of orders.</param>
internal sealed record TradeRecipe(
    double Radius, (int Least, int Most) Demand, (int First, int Last) Opens, int[] Widths, double ShelfLife, int OrdersPerLine,
    Func<int, Fleet[]> Vehicles)
{
    /// <summary>The shelf life of the third of the orders that keep; null if none do.</summary>
    public double? LongLife { get; init; }

    /// <summary>The share of the orders that may be left out.</summary>
    public double Optional { get; init; }

    /// <summary>Null where each order is one job.</summary>
    public BatchRecipe? Batches { get; init; }

    public static TradeRecipe Of(Trade trade) => trade switch
    {
        Trade.Bakery => new(22, (4, 28), (80, 340), [60, 90, 120], 130, 50, orders =>
            [new(110, 100, 3 + (orders / 7)) { Name = "van", Trips = null, LoadingTime = 8 }])
        { LongLife = 600 },
        Trade.Meals => new(11, (1, 5), (45, 205), [25, 35, 45], 55, 45, orders =>
        [
            new(9, 35, 3 + (orders / 9)) { Name = "bike", Trips = null, LoadingTime = 2, CostFactor = 0.5 },
            new(28, 75, 2 + (orders / 12)) { Name = "car", Trips = null, LoadingTime = 5 },
        ]),
        Trade.Ovens => new(22, (3, 12), (200, 400), [60, 90, 120], 600, 1, orders =>
            [new(70, 110, 3 + (orders / 5)) { Name = "van", Trips = null, LoadingTime = 8 }])
        { Batches = BatchRecipe.Ovens },
        Trade.Kitchen => new(16, (2, 9), (120, 260), [30, 45, 60], 600, 1, orders =>
            [new(48, 90, 3 + (orders / 4)) { Name = "van", Trips = null, LoadingTime = 6 }])
        { Batches = BatchRecipe.Kitchen },
        _ => new(38, (4, 30), (150, 570), [120, 180, 240], 330, 120, orders =>
        [
            new([100, 1300], 140, 2 + (orders / 15))
            {
                Name = "van", Trips = 3, LoadingTime = 15, Shift = new(45, 870), MaxDuration = 600,
            },
            new([250, 4000], 260, 1 + (orders / 30))
            {
                Name = "truck", Trips = 2, LoadingTime = 25, Shift = new(45, 870), CostFactor = 1.5,
            },
        ])
        { LongLife = 1440, Optional = 0.15 },
    };
}
