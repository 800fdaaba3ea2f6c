namespace Ipdsp.Solvers.Search;

/// <summary>Feasible plans, of which each is replaced only by a cheaper child of its own.</summary>
internal sealed class Population
{
    private readonly List<Member> members = [];

    public int Count => members.Count;

    public Member Best => members.MinBy(member => member.Cost)!;

    /// <summary>The mean distance of the others to the best.</summary>
    public double Spread => members.Select(Best.DistanceTo).Sum() / Math.Max(1.0, Count - 1);

    public Member this[int index] => members[index];

    public void Add(IEnumerable<Member> more) => members.AddRange(more);

    /// <summary>Drops the dearest members.</summary>
    public void ShrinkTo(int count)
    {
        while (members.Count > count)
        {
            members.Remove(members.MaxBy(member => member.Cost)!);
        }
    }

    /// <summary>Puts a child in its host's place, unless a member that is no dearer is closer to it than allowed.</summary>
    public void Replace(int host, Member child, double leastDistance)
    {
        var replaced = members[host];
        if (child.Cost < replaced.Cost && !members.Exists(
            other => other != replaced && other.Cost <= child.Cost * (1 + 1e-10) && other.DistanceTo(child) < leastDistance))
        {
            members[host] = child;
        }
    }
}
