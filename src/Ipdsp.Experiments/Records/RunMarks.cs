namespace Ipdsp.Experiments;

/// <summary>What sets a run apart from one that had its core for its limit, and no more.</summary>
[Flags]
public enum RunMarks
{
    None = 0,

    /// <summary>A plan or a proof came after the <see cref="Deadline"/>, and does not count.</summary>
    Late = 1,

    /// <summary>The clock stopped it before its iterations were done, so it is not repeatable.</summary>
    CutShort = 2,

    /// <summary>It spent much of its time waiting for a core.</summary>
    Starved = 4,

    /// <summary>An outside solver used more than one core.</summary>
    Parallel = 8,
}
