using Ipdsp.Core.Scheduling;

namespace Ipdsp.Solvers.Days;

/// <summary>All of a day's plan but the clock times. Orders that it does not hold are left out.</summary>
/// <param name="Trips">Each vehicle's stand in the order in which it makes them.</param>
/// <param name="Lines">For each line, the nodes whose orders it makes, in sequence.</param>
internal sealed record Draft(IReadOnlyList<DraftTrip> Trips, int[][] Lines)
{
    public static Draft Empty { get; } = new([], []);

    /// <summary>Some trips with the way that was found to make their orders; null if none was.</summary>
    public static Draft? Of(IReadOnlyList<DraftTrip> trips, Sequencing found) =>
        found.Lines is { } lines ? new(trips, lines) { Choices = found.Choices } : null;

    /// <summary>On a day with products, these take the place of <see cref="Lines"/>.</summary>
    public IReadOnlyList<DraftBatch> Batches { get; init; } = [];

    /// <summary>The windows and the breaks that its maker had in mind.</summary>
    public TimingChoices Choices { get; init; } = TimingChoices.None;

    /// <summary>Its clock times; null if no schedule is found for its sequences.</summary>
    public TimedDay? Timed(Instance day) =>
        day.HasProducts ? BatchSchedule.Of(day, Trips, Batches, Choices) : DaySchedule.Of(day, Trips, Lines, Choices);
}
