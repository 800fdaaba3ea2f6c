namespace Ipdsp.Solvers;

/// <summary>
/// The shelf life rule, as every method knows it. A route's orders are made back to back in delivery order (Theorem 1), so an
/// order's age is the processing of it and all later ones, plus the travel from the plant. Only the checker says this again.
/// </summary>
/// <param name="problem">Whose orders these are.</param>
/// <param name="shelfLife">With the tolerance already applied; infinite if there is none.</param>
internal readonly struct Freshness(Problem problem, double shelfLife)
{
    /// <summary>For models that state the rule as rows or resources. Other code asks the methods below.</summary>
    public double ShelfLife => shelfLife;

    public bool IsLimited => double.IsFinite(shelfLife);

    /// <summary>No plan exists at a shelf life below this.</summary>
    public double LeastShelfLife => Enumerable.Range(1, problem.Customers).Max(LeastAge);

    /// <param name="processing">Of the order and of all after it on its route.</param>
    /// <param name="travel">From the plant to its customer.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Age(double processing, double travel) => processing + travel;

    /// <summary>
    /// The worst age among some stops and those that follow them. The earlier wait while the later are made, and the later
    /// ride along to the earlier.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Join(double earlierAge, double laterProcessing, double travelToLater, double laterAge) =>
        double.MaxNative(earlierAge + laterProcessing, travelToLater + laterAge);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(double age) => age <= shelfLife;

    /// <summary>Whether the stops are fresh, were they the last of a route that reaches the first of them at this time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(double arrival, Segment stops) => Allows(arrival + stops.WorstAge);

    /// <summary>False if the stops, which begin at <paramref name="first"/>, are stale in every route, on any roads.</summary>
    public bool MayAllow(int first, Segment stops) => !IsLimited || Allows(problem.EarliestArrival[first], stops);

    /// <summary>The shelf life that is left at an age; below 0 if it is stale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Left(double age) => shelfLife - age;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Staleness(double age) => double.MaxNative(0, age - shelfLife);

    /// <summary>The part of the shelf life that a time uses up.</summary>
    public double Share(double time) => time / shelfLife;

    /// <summary>The age of an order that has a vehicle to itself.</summary>
    public double AgeAlone(int node) => Age(problem.Processing[node], problem.Time(Problem.Plant, node));

    /// <summary>No route delivers the order younger. Without the triangle inequality this may take a detour.</summary>
    public double LeastAge(int node) => Age(problem.Processing[node], problem.EarliestArrival[node]);
}
