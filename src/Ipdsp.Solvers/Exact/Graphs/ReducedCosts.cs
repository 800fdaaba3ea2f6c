using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>What the labels of one graph pay at given duals. One serves each graph in turn.</summary>
internal sealed class ReducedCosts(int nodes)
{
    public int Nodes => nodes;

    /// <summary>The reduced costs, by arc.</summary>
    public double[] Arcs { get; } = new double[nodes * nodes];

    /// <summary>What a trip pays if it is under way at a moment.</summary>
    public List<(double Moment, double Amount)> UnderWay { get; } = [];

    public WorkPenalty WorkPenalty { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int from, int to) => Arcs[(from * nodes) + to];

    /// <summary>Charges for every arc into a node; for the plant, that is once for each route.</summary>
    public void ChargeVisit(int node, double amount)
    {
        for (var arc = node; arc < Arcs.Length; arc += nodes)
        {
            Arcs[arc] += amount;
        }
    }
}
