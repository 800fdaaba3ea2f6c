namespace Ipdsp.Core.Scheduling;

/// <summary>One trip's events in the network: its jobs, then its departure, its handovers and its return.</summary>
/// <param name="Index">Its place among the trips.</param>
/// <param name="Draft">The trip.</param>
/// <param name="Type">That of its vehicle.</param>
/// <param name="Jobs">One for each stop, or one for all.</param>
/// <param name="Loading">How long its loading takes.</param>
/// <param name="Previous">The same vehicle's trip before it.</param>
internal sealed record TripEvents(int Index, DraftTrip Draft, Fleet Type, JobEvent[] Jobs, double Loading, TripEvents? Previous)
{
    private readonly TripEvents? first = Previous?.First;

    /// <summary>The place where it loads.</summary>
    public int Plant { get; init; }

    public int Departure { get; } = Jobs[^1].Start + 1;

    public int Back => Handover(Draft.Stops.Length);

    /// <summary>Its vehicle's first trip.</summary>
    internal TripEvents First => first ?? this;

    /// <summary>Whether its vehicle makes no trip after it.</summary>
    public bool IsLast { get; set; } = true;

    public int Handover(int stop) => Departure + 1 + stop;

    public JobEvent JobOf(int stop) => Jobs[Math.Min(stop, Jobs.Length - 1)];
}
