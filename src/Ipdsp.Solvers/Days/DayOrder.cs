namespace Ipdsp.Solvers.Days;

/// <summary>
/// A customer's order on a working day. Whatever has no limit is infinite, and so is the skip cost if it must be served.
/// </summary>
internal readonly record struct DayOrder(
    LoadSegment Demand, double Processing, double Opens, double Closes, double ShelfLife, double Release, double Loading,
    double SkipCost)
{
    public bool IsOptional => SkipCost < double.PositiveInfinity;

    /// <summary>The soonest end of its making.</summary>
    public double MadeFrom => Release + Processing;

    /// <inheritdoc cref="DayProblem.Times"/>
    public double[] Times => [Processing, Opens, ShelfLife, Release, Loading];
}
