namespace Ipdsp.Solvers.Genetic;

/// <summary>One-point crossover that yields a permutation.</summary>
internal sealed class OnePointCrossover(int customers)
{
    private readonly byte[] isMissing = new byte[customers + 1];

    /// <summary>Keeps the first <paramref name="point"/> genes of one parent, and fills up in the other's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(ReadOnlySpan<int> head, ReadOnlySpan<int> rest, int point, Span<int> child)
    {
        head[..point].CopyTo(child);
        foreach (var gene in head[point..])
        {
            isMissing[gene] = 1;
        }

        // Writing every gene and advancing past the missing ones avoids a branch that cannot be predicted.
        for (int read = 0, write = point; write < child.Length; read++)
        {
            var gene = child[write] = rest[read];
            write += isMissing[gene];
            isMissing[gene] = 0;
        }
    }
}
