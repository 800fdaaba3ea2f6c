using Ipdsp.Core.Scheduling;

namespace Ipdsp.Solvers.Days;

/// <summary>All of a day's plan but the clock times. Orders that it does not hold are left out.</summary>
/// <param name="Trips">Each vehicle's stand in the order in which it makes them.</param>
/// <param name="Lines">For each line, the nodes whose orders it makes, in sequence.</param>
internal sealed record Draft(IReadOnlyList<DraftTrip> Trips, int[][] Lines)
{
    public static Draft Empty { get; } = new([], []);

    /// <summary>On a day with products, these take the place of <see cref="Lines"/>.</summary>
    public IReadOnlyList<DraftBatch> Batches { get; init; } = [];

    /// <summary>Its clock times; null if its sequences leave no schedule.</summary>
    public TimedDay? Timed(Instance day) => day.HasProducts ? BatchSchedule.Of(day, Trips, Batches)
        : DaySchedule.Of(day, Trips, Lines) is { } routes ? new(routes, []) : null;
}
