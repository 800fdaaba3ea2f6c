namespace Ipdsp.Solvers.Search;

/// <summary>One anneal, from hot to cold, paced by iterations or by the clock.</summary>
/// <param name="Hot">The first temperature.</param>
/// <param name="Cold">The last temperature.</param>
/// <param name="Iterations">Its length; null if it is paced by the clock.</param>
/// <param name="Starts">When it begins, on the solve's clock.</param>
/// <param name="Ends">When it must be over.</param>
internal sealed record Cooling(double Hot, double Cold, long? Iterations, double Starts, double Ends)
{
    /// <summary>Whether it presses to save vehicles.</summary>
    public bool MinimisesFleet { get; init; } = true;

    /// <summary>
    /// The share of the tours that may break a limit before its price rises. Were it always none, the price would grow with the
    /// size of the plan.
    /// </summary>
    public static double Tolerance(double progress) => 0.15 * Math.Clamp(2 - (progress / 0.4), 0, 1);

    /// <summary>From 0 to 1.</summary>
    public double Progress(long done, double now) =>
        now >= Ends ? 1 : Iterations is { } length ? (double)done / length : (now - Starts) / (Ends - Starts);

    /// <summary>For one of many anneals: only the middle temperatures, where plans are decided, and seldom a pressure.</summary>
    public Cooling Narrowed(Rng rng) =>
        this with { Hot = Hot / 2 * Math.Pow(0.25, rng.NextDouble()), Cold = 3 * Cold, MinimisesFleet = rng.NextDouble() < 0.3 };

    /// <summary>Falls geometrically, and at the very end to nothing, so that the plan settles in its last details.</summary>
    public double Temperature(double progress) => Hot * Math.Pow(Cold / Hot, progress) * Math.Min(1, (1 - progress) / 0.05);
}
