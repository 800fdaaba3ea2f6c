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

    /// <summary>When the day was planned again; null if it was not. What began before then is as in the earlier plan.</summary>
    public double? Now { get; init; }

    /// <summary>The vehicles and the lines that were lost, or ran late, by then.</summary>
    public IReadOnlyList<Downtime> Downtimes { get; init; } = [];

    /// <summary>
    /// The cost of the best plan found in which every order keeps its usual vehicle. Infinite if none was found, and null if none
    /// was looked for.
    /// </summary>
    public double? UsualCost { get; init; }

    /// <summary>By id: the demands that it was made for, so that planning again sees a change. It need not state them.</summary>
    [Experimental(Unstable.Id)]
    public IReadOnlyDictionary<string, Load>? Demands { get; init; }

    /// <summary>The ids of the orders that are left out.</summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];

    /// <summary>
    /// For a working day without a plan: the best found that leaves out orders which had to be served. They are among its
    /// <see cref="Skipped"/>, and add nothing to its cost. On a day that is planned again, others may be late in it.
    /// </summary>
    public Plan? Fallback { get; init; }

    /// <summary>How many vehicles make the trips.</summary>
    public int CountVehicles() => Routes.Where(route => route.Stops.Count > 0)
        .Select((route, index) => (route.VehicleType, route.Vehicle ?? ~index)).Distinct().Count();
}
