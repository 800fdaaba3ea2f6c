namespace Ipdsp.Solvers.Search;

/// <summary>
/// What one step has changed: so that it can be undone without a copy of the plan, and so that only those times are worked out
/// again.
/// </summary>
/// <param name="places">No plan has more trips.</param>
internal sealed class ChangeLog(int places)
{
    private readonly List<Entry> relinked = [];
    private readonly List<Entry> retimed = [];
    private readonly List<WorkingTrip> edited = [];

    public long Step { get; private set; } = 1;

    public ReadOnlySpan<Entry> Relinked => CollectionsMarshal.AsSpan(relinked);

    public ReadOnlySpan<Entry> Retimed => CollectionsMarshal.AsSpan(retimed);

    /// <summary>The trips whose stops have changed.</summary>
    public ReadOnlySpan<WorkingTrip> Edited => CollectionsMarshal.AsSpan(edited);

    /// <summary>The trips whose soonest times are out of date.</summary>
    public TripQueue Heads { get; } = new(places);

    /// <summary>Those whose deadlines are.</summary>
    public TripQueue Tails { get; } = new(places);

    /// <summary>The trip's itinerary, to be assigned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Itinerary Edit(WorkingTrip trip)
    {
        if (trip.EditedIn != Step)
        {
            trip.EditedIn = Step;
            trip.SwapItineraries();
            edited.Add(trip);
        }

        Heads.Add(trip);
        Tails.Add(trip);
        return trip.Itinerary;
    }

    /// <summary>Puts a turn into the ring of another, behind it.</summary>
    public void Link(Turn turn, Turn before)
    {
        var (ring, after) = (before.Ring!, before.After);
        LinksOf(turn) = new(ring, before, after, 0);
        LinksOf(before).After = LinksOf(after).Before = turn;
        LinksOf(ring).Count++;
        OutdateAround(turn);
    }

    public void Unlink(Turn turn)
    {
        var (before, after) = (turn.Before, turn.After);
        (LinksOf(before).After, LinksOf(after).Before) = (after, before);
        LinksOf(turn.Ring!).Count--;
        LinksOf(turn).Ring = null;
        OutdateAround(turn);
    }

    /// <summary>
    /// Says when a turn can end and what its rank is. If that is news, the next in its ring must be timed again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetHead(Turn turn, double starts, double ends, double rank)
    {
        if (!ends.Equals(turn.Now.Ends) || !rank.Equals(turn.Now.Rank))
        {
            Heads.Add(turn.After);
        }

        ref var now = ref TimesOf(turn);
        (now.Starts, now.Ends, now.Rank) = (starts, ends, rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetTail(Turn turn, Deadline needed)
    {
        if (!needed.By.Equals(turn.Now.Needed.By) || !needed.Remains.Equals(turn.Now.Needed.Remains))
        {
            Tails.Add(turn.Before);
            TimesOf(turn).Needed = needed;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        foreach (var change in Relinked)
        {
            change.Turn.Links = change.Turn.SavedLinks;
        }

        foreach (var change in Retimed)
        {
            change.Turn.Now = change.Turn.SavedTimes;
        }

        foreach (var trip in Edited)
        {
            trip.SwapItineraries();
        }

        Heads.Clear();
        Tails.Clear();
    }

    public void NextStep()
    {
        Step++;
        relinked.Clear();
        retimed.Clear();
        edited.Clear();
    }

    private ref Turn.RingLinks LinksOf(Turn turn)
    {
        if (turn.LinkedIn != Step)
        {
            (turn.LinkedIn, turn.SavedLinks) = (Step, turn.Links);
            relinked.Add(new(turn));
        }

        return ref turn.Links;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Turn.Times TimesOf(Turn turn)
    {
        if (turn.TimedIn != Step)
        {
            (turn.TimedIn, turn.SavedTimes) = (Step, turn.Now);
            retimed.Add(new(turn));
        }

        return ref turn.Now;
    }

    private void OutdateAround(Turn turn)
    {
        Heads.Add(turn);
        Heads.Add(turn.After);
        Tails.Add(turn);
        Tails.Add(turn.Before);
    }

    /// <summary>A list of these spares the check of its type that an array of turns makes at each store.</summary>
    internal readonly record struct Entry(Turn Turn);
}
