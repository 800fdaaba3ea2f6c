namespace Ipdsp.Solvers.Exact;

/// <summary>
/// What a route without cycles pays for the rank-1 cuts of full memory, at given duals. Each cut has a byte of a vector, which
/// counts in sixths. The dearest come first.
/// </summary>
internal sealed class PoolPenalties
{
    private const byte Whole = 6;
    private const int PerVector = 64;

    private readonly double[] amounts;
    private readonly Vector512<byte>[][] sixths;

    public PoolPenalties(int nodes, List<(RankOneCut Cut, double Amount)> cuts)
    {
        amounts = [.. cuts.Select(priced => priced.Amount)];
        sixths = [.. cuts.Chunk(PerVector).Select(_ => new Vector512<byte>[nodes])];
        foreach (var (index, shares) in cuts.Select(priced => priced.Cut.Multipliers).Index())
        {
            var byNode = sixths[index / PerVector];
            foreach (var (node, share) in shares.Members)
            {
                byNode[node] = byNode[node].WithElement(index % PerVector, (byte)(share * Whole / shares.Parts));
            }
        }
    }

    /// <summary>The penalties, or some part of them that exceeds <paramref name="enough"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of<T>(ReadOnlySpan<T> path, double enough = double.PositiveInfinity)
        where T : IBinaryInteger<T>
    {
        var (sum, whole) = (0.0, Vector512.Create(Whole));
        for (var index = 0; index < sixths.Length && sum <= enough; index++)
        {
            var (byNode, gathered) = (sixths[index], Vector512<byte>.Zero);
            foreach (var node in path)
            {
                gathered += byNode[int.CreateTruncating(node)];
            }

            for (var level = whole; Reaching(gathered, level) is not 0 and var cuts; level += whole)
            {
                for (; cuts != 0 && sum <= enough; cuts &= cuts - 1)
                {
                    sum += amounts[(PerVector * index) + BitOperations.TrailingZeroCount(cuts)];
                }
            }
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Reaching(Vector512<byte> gathered, Vector512<byte> level) =>
        Vector512.GreaterThanOrEqual(gathered, level).ExtractMostSignificantBits();
}
