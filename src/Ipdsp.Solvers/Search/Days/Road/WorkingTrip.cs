using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>A trip of the working plan, as a turn on its vehicle: from the start of its loading to its return.</summary>
internal sealed class WorkingTrip : Turn
{
    /// <summary>The last step in which its stops were changed.</summary>
    public long EditedIn;

    public WorkingTrip(DayModel model, TimeSegment[] at, int index) =>
        (Trip, Index, Itinerary, SavedItinerary) = (this, index, new(model, at), new(model, at));

    public int Index { get; }

    /// <summary>Null while it is on none.</summary>
    public Vehicle? Vehicle => (Vehicle?)Ring;

    public Itinerary Itinerary { get; private set; }

    /// <summary>As it was before the step that last edited it.</summary>
    public Itinerary SavedItinerary { get; private set; }

    public void SwapItineraries() => (Itinerary, SavedItinerary) = (SavedItinerary, Itinerary);
}
