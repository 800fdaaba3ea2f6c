using System.Diagnostics.CodeAnalysis;

namespace Ipdsp.Solvers;

/// <summary>How to solve an instance.</summary>
public sealed record SolveOptions
{
    /// <summary>One of <see cref="Solver.Methods"/>.</summary>
    public string Method { get; init; } = "auto";

    /// <summary>Wall-clock time for the whole solve, set-up included.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Seeds every random choice.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// Stops a heuristic after this many iterations, and paces it by them instead of by the clock, so that the same seed
    /// gives the same plan. The time limit still holds.
    /// </summary>
    public long? Iterations { get; init; }

    /// <summary>How many cores the method may use.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The method's own parameters, by name, as text.</summary>
    public IReadOnlyDictionary<string, string> Parameters { get; init; } = new Dictionary<string, string>();

    /// <summary>An earlier plan to start from. If the orders have changed since, what still fits is kept.</summary>
    public Plan? Start { get; init; }

    /// <summary>
    /// Plans the day again from this time on. What <see cref="Start"/> began before it stays, and the rest changes little.
    /// </summary>
    public double? Now { get; init; }

    /// <summary>They need a <see cref="Now"/>.</summary>
    public IReadOnlyList<Incident> Incidents { get; init; } = [];

    /// <summary>Trips that keep their vehicle, and their stops in their order, as <see cref="Start"/> is planned again.</summary>
    public IReadOnlyList<Route> Keep { get; init; } = [];

    /// <summary>
    /// Called, one call at a time, with the best plan so far whenever its cost falls or its bound rises. Each plan has
    /// passed the checker; its routes are the same object as last time when only the bound has moved.
    /// </summary>
    public Action<Plan>? Progress { get; init; }

    /// <summary>The solve ends at the first plan that costs no more than this.</summary>
    internal double? GoodEnough { get; init; }

    /// <summary>Whether <see cref="Start"/> is to change little. One that was planned again keeps its past.</summary>
    [Experimental(Unstable.Id)]
    public bool PlansAgain => ChangesLittle || (Now ?? Start?.Now) is not null || Incidents.Count + Keep.Count > 0;

    /// <summary>In planning again: for how much longer it tries, if it has no plan that keeps every rule.</summary>
    [Experimental(Unstable.Id)]
    public TimeSpan Overtime { get; init; }

    /// <summary>Asks for <see cref="PlansAgain"/>, though no time has passed.</summary>
    internal bool ChangesLittle { get; init; }

    /// <summary>Whether the orders that are on no kept trip are left out.</summary>
    internal bool KeepsOnly { get; init; }

    /// <summary>The share of the time after which <c>search</c> gives up on a day if it has no plan.</summary>
    internal double Patience { get; init; } = 1;

    /// <summary>Whether advice follows if the method ends without a plan.</summary>
    internal bool IsAdvised { get; init; }
}
