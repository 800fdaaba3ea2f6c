namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// A trip of the working plan, in the ring of its vehicle's trips and in that of its line's. Each ring is closed by an end, which
/// has no stops: its head says when the vehicle or line is first free, and its tail when it must be free again.
/// </summary>
internal sealed class BlockTrip
{
    /// <summary>All that a step may change, apart from the stops.</summary>
    public State Now, Saved;

    /// <summary>The last step in which it was saved, and the last in which its stops were.</summary>
    public long SavedIn, EditedIn;

    /// <summary>A mark for whoever goes through some trips, and wants each only once.</summary>
    public long Mark;

    public bool AwaitsHead, AwaitsTail;

    public BlockTrip(BlockModel model, Summariser summariser, bool isEnd)
    {
        Itinerary = new(model, summariser);
        (SavedItinerary, IsEnd) = (isEnd ? Itinerary : new(model, summariser), isEnd);
        Now = new State { Before = this, After = this, MadeBefore = this, MadeAfter = this, Rank = -1 };
    }

    public Itinerary Itinerary { get; private set; }

    /// <summary>As it was before the step that last edited it.</summary>
    public Itinerary SavedItinerary { get; private set; }

    public bool IsEnd { get; }

    /// <summary>Only a trip of a lower rank may come before it.</summary>
    public double RankAsNext => IsEnd ? double.PositiveInfinity : Now.Rank;

    public void SwapItineraries() => (Itinerary, SavedItinerary) = (SavedItinerary, Itinerary);

    internal struct State
    {
        /// <summary>Null while it is on none.</summary>
        public Vehicle? Vehicle;

        public BlockTrip Before, After, MadeBefore, MadeAfter;

        public Head Head;

        public Tail Tail;

        /// <summary>
        /// About when it is made, but always above those before it on its line and its vehicle: so there is no cycle.
        /// </summary>
        public double Rank;
    }
}
