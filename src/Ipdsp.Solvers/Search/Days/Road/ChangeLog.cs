using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// What one step has changed: so that it can be undone without a copy of the plan, and so that only those times are worked out
/// again.
/// </summary>
internal sealed class ChangeLog
{
    private readonly List<Turn> turns = [];
    private readonly List<WorkingTrip> edited = [];

    public long Step { get; private set; } = 1;

    public ReadOnlySpan<Turn> Turns => CollectionsMarshal.AsSpan(turns);

    /// <summary>The trips whose stops have changed.</summary>
    public ReadOnlySpan<WorkingTrip> Edited => CollectionsMarshal.AsSpan(edited);

    /// <summary>The trips whose soonest times are out of date.</summary>
    public Queue<WorkingTrip> Heads { get; } = new();

    /// <summary>Those whose deadlines are.</summary>
    public Queue<WorkingTrip> Tails { get; } = new();

    /// <summary>The turn's state, to be changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Turn.State Change(Turn turn)
    {
        if (turn.SavedIn != Step)
        {
            (turn.SavedIn, turn.Saved) = (Step, turn.Now);
            turns.Add(turn);
        }

        return ref turn.Now;
    }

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

        Outdate(trip);
        return trip.Itinerary;
    }

    /// <summary>Puts a turn into the ring of another, behind it.</summary>
    public void Link(Turn turn, Turn before)
    {
        var (ring, after) = (before.Now.Ring!, before.Now.After);
        ref var state = ref Change(turn);
        (state.Ring, state.Before, state.After) = (ring, before, after);
        Change(before).After = Change(after).Before = turn;
        Change(ring).Count++;
        OutdateAround(turn);
    }

    public void Unlink(Turn turn)
    {
        var (before, after) = (turn.Now.Before, turn.Now.After);
        (Change(before).After, Change(after).Before) = (after, before);
        Change(turn.Now.Ring!).Count--;
        Change(turn).Ring = null;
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
            OutdateHead(turn.Now.After);
        }

        ref var now = ref Change(turn);
        (now.Starts, now.Ends, now.Rank) = (starts, ends, rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetTail(Turn turn, Deadline needed)
    {
        if (!needed.By.Equals(turn.Now.Needed.By) || !needed.Remains.Equals(turn.Now.Needed.Remains))
        {
            OutdateTail(turn.Now.Before);
            Change(turn).Needed = needed;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        foreach (var turn in Turns)
        {
            turn.Now = turn.Saved;
        }

        foreach (var trip in Edited)
        {
            trip.SwapItineraries();
        }

        while (Heads.TryDequeue(out var trip) || Tails.TryDequeue(out trip))
        {
            (trip.AwaitsHead, trip.AwaitsTail) = (false, false);
        }
    }

    public void NextStep()
    {
        Step++;
        turns.Clear();
        edited.Clear();
    }

    private void OutdateAround(Turn turn)
    {
        Outdate(turn);
        OutdateHead(turn.Now.After);
        OutdateTail(turn.Now.Before);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Outdate(Turn turn)
    {
        OutdateHead(turn);
        OutdateTail(turn);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OutdateHead(Turn turn)
    {
        if (turn.Trip is { AwaitsHead: false } trip)
        {
            trip.AwaitsHead = true;
            Heads.Enqueue(trip);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OutdateTail(Turn turn)
    {
        if (turn.Trip is { AwaitsTail: false } trip)
        {
            trip.AwaitsTail = true;
            Tails.Enqueue(trip);
        }
    }
}
