using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Of three customers, at most one route visits two (Jepsen, Petersen, Spoorendonk and Pisinger 2008). A route forgets a
/// visit when it leaves the cut's memory (Pecin, Pessoa, Poggi and Uchoa 2017), which lowers coefficients and eases pricing.
/// </summary>
/// <param name="members">The three customers.</param>
/// <param name="memory">By node; it holds the members.</param>
internal sealed class SubsetRowCut(int[] members, bool[] memory) : Row(double.NegativeInfinity, 1)
{
    public int[] Members => members;

    public bool[] Memory => memory;

    public override bool IsCut => true;

    public SubsetRowCut WithFullMemory() => new(members, [.. memory.Select(_ => true)]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Coefficient(Column column)
    {
        var (pairs, isOdd) = (0, false);
        foreach (var node in column.Path)
        {
            if (node == members[0] || node == members[1] || node == members[2])
            {
                pairs += isOdd ? 1 : 0;
                isOdd = !isOdd;
            }

            isOdd &= memory[node];
        }

        return pairs;
    }
}
