namespace Ipdsp.Core.Formats.Sheets;

/// <summary>What driving costs, in money.</summary>
internal sealed record CostRates(double PerKm, double PerHour)
{
    // Room for rounding only. With more, a vehicle would be planned at other rates than its own.
    private const double ProportionTolerance = 1e-9;

    public bool IsFree => PerKm + PerHour == 0;

    /// <summary>Null if neither is given, so that travel costs its time.</summary>
    public static CostRates? Of(double? perKm, double? perHour) =>
        (perKm ?? perHour) is null ? null : new(perKm ?? 0, perHour ?? 0);

    public static CostRates? Of(InstanceOptions options) => Of(options.CostPerKm, options.CostPerHour);

    public double PerMinute(double speed) => ((PerKm * speed) + PerHour) / 60;

    public bool IsMultipleOf(CostRates other) =>
        Math.Abs((PerKm * other.PerHour) - (PerHour * other.PerKm)) <= ProportionTolerance * PerKm * other.PerHour;

    /// <summary>How many times the other rates these are. Unless they are a multiple, that depends on the speed.</summary>
    public double Over(CostRates other, double? speed) => other.IsFree ? 1 : PerMinute(speed ?? 1) / other.PerMinute(speed ?? 1);
}
