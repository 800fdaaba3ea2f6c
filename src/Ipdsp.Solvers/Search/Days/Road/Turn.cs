namespace Ipdsp.Solvers.Search;

/// <summary>
/// A trip's turn on something that takes one trip at a time: a vehicle, or a line. Those of one such thing stand in a ring, which
/// an end closes. The end says when the thing is first free, and when it must be free again.
/// </summary>
internal class Turn
{
    public RingLinks Links, SavedLinks;
    public Times Now, SavedTimes;

    /// <summary>The last steps in which those were saved.</summary>
    public long LinkedIn, TimedIn;

    /// <summary>An end.</summary>
    public Turn(double from, Deadline until) => (Links, Now) = (new(this, this, this, 0), new(0, from, until, Rank: -1));

    /// <summary>One that is in no ring yet.</summary>
    protected Turn()
        : this(0, Deadline.None) => Links.Ring = null;

    public Turn? Ring => Links.Ring;

    public Turn Before => Links.Before;

    public Turn After => Links.After;

    public int Count => Links.Count;

    /// <summary>Null for an end.</summary>
    public WorkingTrip? Trip { get; protected init; }

    /// <summary>Only a turn of a lower rank may come before it.</summary>
    public double RankAsNext => Now.Rank < 0 ? double.PositiveInfinity : Now.Rank;

    /// <summary>Two rings exchange all their turns after these.</summary>
    public static void SwapTails(Turn one, Turn other, Action<Turn> leave, Action<Turn, Turn> joinBehind)
    {
        var (mine, theirs) = (one.Later(), other.Later());
        mine.ForEach(leave);
        theirs.ForEach(leave);
        theirs.ForEach(turn => joinBehind(turn, one.Ring!.Before));
        mine.ForEach(turn => joinBehind(turn, other.Ring!.Before));
    }

    /// <summary>Those of the turns after it. For an end, that is all of its ring.</summary>
    public List<WorkingTrip> Trips() => Later().ConvertAll(turn => turn.Trip!);

    /// <summary>
    /// The first turn of another ring such that all after it, and all after this one, may change rings; null if there is none.
    /// </summary>
    public Turn? CutToMatch(Turn ring)
    {
        var cut = ring;
        while (!(MayPrecede(cut.After) && cut.MayPrecede(After)))
        {
            if ((cut = cut.After) == ring)
            {
                return null;
            }
        }

        return cut;
    }

    private List<Turn> Later()
    {
        var later = new List<Turn>();
        for (var turn = After; turn.Trip is not null; turn = turn.After)
        {
            later.Add(turn);
        }

        return later;
    }

    private bool MayPrecede(Turn next) => Now.Ends <= next.Now.Needed.By && Now.Rank < next.RankAsNext;

    /// <param name="Ring">The end of its ring; null while it is in none.</param>
    /// <param name="Before">A turn, or the end.</param>
    /// <param name="After">The same.</param>
    /// <param name="Count">Of an end: the turns in its ring.</param>
    internal record struct RingLinks(Turn? Ring, Turn Before, Turn After, int Count);

    /// <param name="Starts">At the soonest, after all turns before it. Compare heads in a job shop.</param>
    /// <param name="Ends">The same.</param>
    /// <param name="Needed">What it and all turns after it ask of the end of the one before. Compare tails.</param>
    /// <param name="Rank">Above that of any trip that it waits for, so that none waits for itself; -1 where none could.</param>
    internal record struct Times(double Starts, double Ends, Deadline Needed, double Rank);
}
