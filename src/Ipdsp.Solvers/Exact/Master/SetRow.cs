namespace Ipdsp.Solvers.Exact;

/// <summary>The flow on the arcs within a set of customers.</summary>
internal sealed class SetRow : ArcRow
{
    private readonly int[] members;
    private readonly bool[] isMember;

    public SetRow(int[] members, int nodes, double lower, double upper, bool isCut = false)
        : base(lower, upper, isCut)
    {
        this.members = members;
        isMember = new bool[nodes];
        Array.ForEach(members, member => isMember[member] = true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Charge(double dual, ArcMatrix<double> arcs)
    {
        foreach (var from in members)
        {
            foreach (var to in members)
            {
                arcs[from, to] -= dual;
            }
        }
    }

    protected override double Weight(int from, int to) => isMember[from] && isMember[to] ? 1 : 0;
}
