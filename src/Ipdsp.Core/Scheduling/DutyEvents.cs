namespace Ipdsp.Core.Scheduling;

/// <summary>One vehicle's events in the network.</summary>
/// <param name="Trips">In the order in which it makes them.</param>
/// <param name="Break">The event of its break's start. Nothing binds it until a leg is chosen for it.</param>
internal sealed record DutyEvents(TripEvents[] Trips, int Break)
{
    public Fleet Type => First.Type;

    public TripEvents First => Trips[0];

    public int Back => Trips[^1].Back;

    /// <summary>What <see cref="TimingChoices"/> call it.</summary>
    public int FirstStop => First.Draft.Stops[0];

    /// <summary>Each by its trip, and by the stop to which it leads.</summary>
    public (TripEvents Trip, int To)[] Legs => field ??=
        [.. Trips.SelectMany(trip => Enumerable.Range(0, trip.Draft.Stops.Length + 1), (trip, to) => (trip, to))];
}
