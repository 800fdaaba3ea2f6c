namespace Ipdsp.Solvers.Exact;

/// <summary>Some customers, each with a multiplier of a half, or of one or two thirds.</summary>
/// <param name="Parts">The denominator: 2 or 3.</param>
/// <param name="Members">With their numerators, in rising order of node.</param>
internal sealed record Multipliers(int Parts, (int Node, int Share)[] Members)
{
    /// <summary>The multipliers together, rounded down.</summary>
    public int Whole => Members.Sum(member => member.Share) / Parts;

    /// <summary>What a label needs to hold a remainder.</summary>
    public int Bits => Parts - 1;

    /// <summary>The numerators by node.</summary>
    public byte[] ByNode(int nodes)
    {
        var shareOf = new byte[nodes];
        Array.ForEach(Members, member => shareOf[member.Node] = (byte)member.Share);
        return shareOf;
    }

    public bool Equals(Multipliers? other) => Parts == other?.Parts && Members.SequenceEqual(other.Members);

    public override int GetHashCode() => Members.Aggregate(Parts, HashCode.Combine);
}
