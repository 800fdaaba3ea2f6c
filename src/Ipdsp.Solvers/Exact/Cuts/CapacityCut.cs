using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The rounded capacity cut (Laporte, Nobert and Desrochers 1985): a set that needs k vehicles falls into k paths or more,
/// so the arcs within it number at most its size less k.
/// </summary>
internal sealed class CapacityCut : ArcRow
{
    private readonly int[] members;
    private readonly bool[] isMember;

    public CapacityCut(int[] members, int vehicles, int nodes)
        : base(double.NegativeInfinity, members.Length - vehicles)
    {
        this.members = members;
        isMember = new bool[nodes];
        Array.ForEach(members, member => isMember[member] = true);
    }

    public override bool IsCut => true;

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
