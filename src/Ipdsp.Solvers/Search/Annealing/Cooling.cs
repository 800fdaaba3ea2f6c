namespace Ipdsp.Solvers.Search;

/// <summary>One anneal, from hot to cold, paced by iterations or by the clock.</summary>
/// <param name="Hot">The first temperature.</param>
/// <param name="Cold">The last temperature.</param>
/// <param name="Iterations">Its length; null if it is paced by the clock.</param>
/// <param name="Starts">When it begins, on the solve's clock.</param>
/// <param name="Ends">When it must be over.</param>
internal sealed record Cooling(double Hot, double Cold, long? Iterations, double Starts, double Ends)
{
    /// <summary>By this progress an anneal has left the plan that it began with, which is not to be its result.</summary>
    public const double Forgets = 0.2;

    // The share of the heat at which orders are pressed into a fleet. Detours take up time that they need.
    private const double SqueezingHeat = 0.3;

    // So many of the trips may pay a penalty until that progress, and none from twice that on, when the plan must count.
    private const double ToleratedShare = 0.15;
    private const double ToleratedUntil = 0.4;

    // The last part of an anneal, in which the temperature falls to nothing so that the plan settles in its details.
    private const double Quench = 0.05;

    /// <summary>Whether it is hot enough to change the shape of the plan, and not only its details.</summary>
    public bool IsFromHot { get; init; } = true;

    /// <summary>Whether it presses to save vehicles.</summary>
    public bool MinimisesFleet { get; init; } = true;

    /// <summary>Whether it stays hot until all orders have a place.</summary>
    public bool Squeezes { get; private init; }

    /// <summary>Its length, as a share of what penalties that have fallen need to rise again; at most 1.</summary>
    public double RelativeLength { get; init; }

    /// <summary>The anneal that presses orders into a fleet that is given.</summary>
    public Cooling Squeezing() =>
        this with { Hot = SqueezingHeat * Hot, Squeezes = true, IsFromHot = false, MinimisesFleet = false, RelativeLength = 1 };

    /// <summary>
    /// The share of the tours that may break a limit before its price rises. Were it always none, the price would grow with the
    /// size of the plan.
    /// </summary>
    public double Tolerance(double progress) =>
        RelativeLength >= 1 ? ToleratedShare * Math.Clamp(2 - (progress / ToleratedUntil), 0, 1) : 0;

    /// <summary>From 0 to 1.</summary>
    public double Progress(long done, double now) =>
        now >= Ends ? 1 : Iterations is { } length ? (double)done / length : (now - Starts) / (Ends - Starts);

    /// <summary>Falls geometrically, and at the very end to nothing.</summary>
    public double Temperature(double progress) => Hot * Math.Pow(Cold / Hot, progress) * Math.Min(1, (1 - progress) / Quench);
}
