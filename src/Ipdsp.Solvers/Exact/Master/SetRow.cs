using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>The flow on the arcs within a set of customers.</summary>
internal class SetRow : ArcRow
{
    private readonly int[] members;
    private readonly bool[] isMember;

    public SetRow(int[] members, int nodes, double lower, double upper)
        : base(lower, upper)
    {
        this.members = members;
        isMember = new bool[nodes];
        Array.ForEach(members, member => isMember[member] = true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Charge(double dual, double[] arcCosts, int nodes)
    {
        foreach (var from in members)
        {
            foreach (var to in members)
            {
                arcCosts[(from * nodes) + to] -= dual;
            }
        }
    }

    protected override double Weight(int from, int to) => isMember[from] && isMember[to] ? 1 : 0;
}
