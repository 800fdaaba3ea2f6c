using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>What a route pays for the subset-row cuts, at most <see cref="CutSet.Capacity"/> of them, at given duals.</summary>
internal sealed class Penalties
{
    private readonly double[] amounts = new double[CutSet.Capacity];

    public Penalties(int nodes, IEnumerable<(SubsetRowCut Cut, double Amount)> cuts)
    {
        MemberOf = new CutSet[nodes];
        RememberedAt = new CutSet[nodes];
        foreach (var (bit, (cut, amount)) in cuts.OrderByDescending(priced => priced.Amount).Index())
        {
            amounts[bit] = amount;
            Array.ForEach(cut.Members, member => MemberOf[member] ^= CutSet.Of(bit));
            for (var node = 0; node < nodes; node++)
            {
                RememberedAt[node] ^= cut.Memory[node] ? CutSet.Of(bit) : default;
            }
        }
    }

    public CutSet[] MemberOf { get; }

    public CutSet[] RememberedAt { get; }

    /// <summary>
    /// The penalties of <paramref name="cuts"/> together, or some part of them that exceeds <paramref name="enough"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum(CutSet cuts, double enough = double.PositiveInfinity)
    {
        var sum = 0.0;
        for (var bits = cuts.Low; bits != 0 && sum <= enough; bits &= bits - 1)
        {
            sum += amounts[BitOperations.TrailingZeroCount(bits)];
        }

        for (var bits = cuts.High; bits != 0 && sum <= enough; bits &= bits - 1)
        {
            sum += amounts[64 + BitOperations.TrailingZeroCount(bits)];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Along(int[] path)
    {
        var (sum, odd) = (0.0, default(CutSet));
        foreach (var node in path)
        {
            odd &= RememberedAt[node];
            sum += Sum(odd & MemberOf[node]);
            odd ^= MemberOf[node];
        }

        return sum;
    }
}
