namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The rounded capacity cut (Laporte, Nobert and Desrochers 1985): a set that needs k vehicles falls into k paths or more,
/// so the arcs within it number at most its size less k.
/// </summary>
internal sealed class CapacityCut(int[] members, int vehicles, int nodes)
    : SetRow(members, nodes, double.NegativeInfinity, members.Length - vehicles)
{
    public override bool IsCut => true;
}
