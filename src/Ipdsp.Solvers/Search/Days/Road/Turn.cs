using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// A trip's turn on something that takes one trip at a time: a vehicle, or a line. Those of one such thing stand in a ring, which
/// an end closes. The end says when the thing is first free, and when it must be free again.
/// </summary>
internal class Turn
{
    /// <summary>All that a step may change.</summary>
    public State Now, Saved;

    /// <summary>The last step in which it was saved.</summary>
    public long SavedIn;

    /// <summary>An end.</summary>
    public Turn(double from, Deadline until) =>
        Now = new() { Ring = this, Before = this, After = this, Ends = from, Needed = until, Rank = -1 };

    /// <summary>One that is in no ring yet.</summary>
    protected Turn()
        : this(0, Deadline.None) => Now.Ring = null;

    /// <summary>Null for an end.</summary>
    public WorkingTrip? Trip { get; protected init; }

    /// <summary>Two rings exchange all their turns after these.</summary>
    public static void SwapTails(Turn one, Turn other, Action<Turn> leave, Action<Turn, Turn> joinBehind)
    {
        var (mine, theirs) = (one.Later(), other.Later());
        mine.ForEach(leave);
        theirs.ForEach(leave);
        theirs.ForEach(turn => joinBehind(turn, one.Now.Ring!.Now.Before));
        mine.ForEach(turn => joinBehind(turn, other.Now.Ring!.Now.Before));
    }

    /// <summary>Those of the turns after it. For an end, that is all of its ring.</summary>
    public List<WorkingTrip> Trips() => Later().ConvertAll(turn => turn.Trip!);

    /// <summary>Whether the ranks let it come before another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RanksBelow(Turn next) => next.Now.Rank < 0 || Now.Rank < next.Now.Rank;

    /// <summary>
    /// The first turn of another ring such that all after it, and all after this one, may change rings; null if there is none.
    /// </summary>
    public Turn? CutToMatch(Turn ring)
    {
        var cut = ring;
        while (!(MayPrecede(cut.Now.After) && cut.MayPrecede(Now.After)))
        {
            if ((cut = cut.Now.After) == ring)
            {
                return null;
            }
        }

        return cut;
    }

    private List<Turn> Later()
    {
        var later = new List<Turn>();
        for (var turn = Now.After; turn.Trip is not null; turn = turn.Now.After)
        {
            later.Add(turn);
        }

        return later;
    }

    private bool MayPrecede(Turn next) => Now.Ends <= next.Now.Needed.By && RanksBelow(next);

    internal struct State
    {
        /// <summary>The end of its ring; null while it is in none.</summary>
        public Turn? Ring;

        public Turn Before, After;

        /// <summary>Of an end: the turns in its ring.</summary>
        public int Count;

        /// <summary>The soonest, after all turns before it. Compare heads in a job shop.</summary>
        public double Starts, Ends;

        /// <summary>What it and all turns after it ask of the end of the one before. Compare tails.</summary>
        public Deadline Needed;

        /// <summary>Above that of any trip that it waits for, so that none waits for itself. Negative where none could.</summary>
        public double Rank;
    }
}
