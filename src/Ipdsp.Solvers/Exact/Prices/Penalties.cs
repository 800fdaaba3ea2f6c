using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// What a route pays for the rank-1 cuts of limited memory, at given duals. Each node has a word for the remainders of the
/// cuts that are remembered there, the dearest first; see <see cref="CutMasks"/>.
/// </summary>
internal sealed class Penalties
{
    public const int BitsPerNode = 64;

    private readonly int nodes;
    private readonly double[] amounts;
    private readonly CutMasks[] masks;

    // By node: the higher bits of the cuts of thirds.
    private readonly ulong[] higher;

    // Few arcs are in any memory, so an arc has only the place of its mapping. The first keeps nothing.
    private readonly int[] places;
    private readonly List<BitMapping> mappings = [default];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Penalties(int nodes, List<(RankOneCut Cut, double Amount)> cuts)
    {
        (this.nodes, masks, higher) = (nodes, new CutMasks[nodes], new ulong[nodes]);
        (amounts, places) = cuts.Count == 0 ? ([], []) : (new double[nodes * BitsPerNode], new int[nodes * nodes]);
        Cuts = [.. cuts.OrderByDescending(priced => priced.Amount)];
        var (counts, bits) = (new int[nodes], new ulong[nodes]);
        foreach (var (cut, amount) in Cuts)
        {
            var (memory, shares) = (cut.Memory!, cut.Multipliers);
            foreach (var node in memory.Nodes)
            {
                ArgumentOutOfRangeException.ThrowIfGreaterThan(counts[node] + shares.Bits, BitsPerNode);
                amounts.AsSpan((node * BitsPerNode) + counts[node], shares.Bits).Fill(amount);
                bits[node] = ((1UL << shares.Bits) - 1) << counts[node];
                higher[node] |= bits[node] & (bits[node] << 1);
                counts[node] += shares.Bits;
            }

            foreach (var (node, share) in shares.Members)
            {
                masks[node] = masks[node].With(bits[node] & ~higher[node], share, shares.Parts);
            }

            foreach (var (from, to) in memory.Arcs)
            {
                ref var place = ref places[(from * nodes) + to];
                if (place == 0)
                {
                    place = mappings.Count;
                    mappings.Add(default);
                }

                mappings[place] = mappings[place].With(bits[from], bits[to]);
            }
        }
    }

    /// <summary>In the order of their bits at each node.</summary>
    public List<(RankOneCut Cut, double Amount)> Cuts { get; }

    /// <summary>The cuts that are remembered along an arc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BitMapping Along(int from, int to) => places.Length == 0 ? default : mappings[places[(from * nodes) + to]];

    /// <summary>Counts a visit in a route's remainders, and gives what it pays for that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Visit(int node, ref ulong remainders) => Sum(node, masks[node].Count(ref remainders));

    /// <inheritdoc cref="CutMasks.Complements"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Complements(int node, ulong remainders) => CutMasks.Complements(remainders, higher[node]);

    /// <summary>
    /// The penalties of the cuts that have a bit in <paramref name="cuts"/>, or some part of them that exceeds
    /// <paramref name="enough"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum(int node, ulong cuts, double enough = double.PositiveInfinity)
    {
        var sum = 0.0;
        for (cuts &= ~((cuts << 1) & higher[node]); cuts != 0 && sum <= enough; cuts &= cuts - 1)
        {
            sum += amounts[(node * BitsPerNode) + BitOperations.TrailingZeroCount(cuts)];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(int[] path)
    {
        var (sum, remainders) = (0.0, 0UL);
        for (var i = 1; i < path.Length && places.Length > 0; i++)
        {
            remainders = Along(path[i - 1], path[i]).Of(remainders);
            sum += Visit(path[i], ref remainders);
        }

        return sum;
    }
}
