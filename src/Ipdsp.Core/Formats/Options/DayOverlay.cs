namespace Ipdsp.Core.Formats;

/// <summary>Lays the options of a working day over an instance of any format.</summary>
internal static class DayOverlay
{
    public static Instance Apply(Instance instance, InstanceOptions options, InputFile file) =>
        file.Naming(() => WithClock(WithMargin(WithRules(instance, options), options.Margin ?? 0), options.StartAt));

    private static Instance WithClock(Instance instance, TimeOnly? startAt) => startAt is null ? instance
        : instance.TimeUnit is null or "s" or "min" or "h" ? instance.WithStartAt(startAt)
        : throw new InputException(
            $"--start-at needs times in s, min or h, but the instance's are in {Quote.Of(instance.TimeUnit)}.");

    private static Instance WithRules(Instance instance, InstanceOptions options) =>
        options is { Trips: null, LoadingTime: null, Lines: null, AgeFrom: null, Objective: null, SkipCost: null } ? instance
        : instance
            .WithLines(options.Lines ?? instance.Lines)
            .WithAgeFrom(options.AgeFrom ?? instance.AgeFrom)
            .WithObjective(options.Objective ?? instance.Objective)
            .WithOrders(order => order with { SkipCost = order.SkipCost ?? options.SkipCost })
            .WithVehicles(instance.VehicleTypes.Select(type => type with
            {
                Trips = options.Trips is { } trips ? TripCount.AsLimit(trips) : type.Trips,
                LoadingTime = options.LoadingTime ?? type.LoadingTime,
            }));

    private static Instance WithMargin(Instance instance, double margin)
    {
        if (!Limits.IsAmount(margin))
        {
            throw new InputException($"The margin {Limits.AmountRule}, but is {Figure.Of(margin)}.");
        }

        double Less(double limit, double floor, string what) => Tolerance.Fits(floor + margin, limit)
            ? Math.Max(floor, limit - margin)
            : throw new InputException($"The margin of {Figure.Of(margin)} is longer than {what}, {Figure.Of(limit - floor)}.");

        return margin == 0 ? instance : instance
            .WithMarginTaken(instance.MarginTaken + margin)
            .WithShelfLife(instance.ShelfLife is { } common ? Less(common, 0, "the shelf life") : null)
            .WithOrders(order => order with
            {
                ShelfLife = order.ShelfLife is { } life ? Less(life, 0, $"the shelf life of {Quote.Of(order.Id)}") : null,
                Window = order.Window is var (opens, closes)
                    ? new TimeWindow(opens, Less(closes, opens, $"the window of {Quote.Of(order.Id)}"))
                    : null,
            });
    }
}
