namespace Ipdsp.Core.Scheduling;

/// <summary>The trips and the batches of a plan, with their times.</summary>
/// <param name="Routes">One for each trip, in the order in which they were given.</param>
/// <param name="Batches">Empty on a day without products.</param>
[Experimental(Unstable.Id)]
public sealed record TimedDay(IReadOnlyList<Route> Routes, IReadOnlyList<Batch> Batches)
{
    /// <summary>The vehicles have the numbers that their trips were given with.</summary>
    public IReadOnlyList<DriverBreak> Breaks { get; init; } = [];

    /// <summary>When the last vehicle is back.</summary>
    public double Makespan { get; init; }

    /// <summary>What the duties' lengths and the late handovers cost.</summary>
    public double TimeCost { get; init; }

    /// <summary>A plan with these times.</summary>
    public Plan In(Plan plan) => plan with { Routes = Routes, Batches = Batches, Breaks = Breaks };
}
