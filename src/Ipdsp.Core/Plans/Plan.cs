namespace Ipdsp.Core;

/// <summary>The outcome of a solve: routes with their production schedule, and what is proven about them.</summary>
public sealed record Plan
{
    /// <summary>The name of the instance.</summary>
    public required string Instance { get; init; }

    /// <summary>The method that made the plan.</summary>
    public required string Method { get; init; }

    /// <summary>The seed that the method was given.</summary>
    public int Seed { get; init; }

    /// <summary>What is known.</summary>
    public required PlanStatus Status { get; init; }

    /// <summary>The value of the <see cref="Objective"/>; null if there is no plan.</summary>
    public double? Cost { get; init; }

    /// <summary>No plan costs less than this; null when the method gives no bound.</summary>
    public double? LowerBound { get; init; }

    /// <summary>The wall-clock time of everything after the instance was read.</summary>
    public double Seconds { get; init; }

    /// <summary>Why the instance is infeasible, or why the method gave up.</summary>
    public string? Reason { get; init; }

    /// <summary>The trips, in the order in which they leave.</summary>
    public IReadOnlyList<Route> Routes { get; init; } = [];

    /// <summary>On a day with products, the batches, in the order in which they start.</summary>
    public IReadOnlyList<Batch> Batches { get; init; } = [];

    /// <summary>The drivers' breaks: at most one for each vehicle.</summary>
    public IReadOnlyList<DriverBreak> Breaks { get; init; } = [];

    /// <summary>The ids of the orders that are left out.</summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];

    /// <summary>
    /// For a working day without a plan: the best found that leaves out orders which had to be served. They are among its
    /// <see cref="Skipped"/>, and add nothing to its cost.
    /// </summary>
    public Plan? Fallback { get; init; }

    /// <summary>How many vehicles make the trips.</summary>
    public int CountVehicles() => Routes.Where(route => route.Stops.Count > 0)
        .Select((route, index) => (route.VehicleType, route.Vehicle ?? ~index)).Distinct().Count();
}
