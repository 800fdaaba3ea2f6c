namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The visits to some customers, multiplied, added up and rounded down (Pecin, Pessoa, Poggi, Uchoa and Santos 2017). With three
/// halves it says that at most one route visits two of three. A route forgets its remainder when it leaves the cut's memory,
/// which lowers coefficients and eases pricing.
/// </summary>
internal sealed class RankOneCut(int nodes, Multipliers multipliers, CutMemory? memory)
    : Row(double.NegativeInfinity, multipliers.Whole, isCut: true)
{
    private readonly byte[] shareOf = multipliers.ByNode(nodes);

    public Multipliers Multipliers { get; } = multipliers;

    /// <summary>Null if nothing is forgotten, which only a pool can price.</summary>
    public CutMemory? Memory => memory;

    /// <summary>The rows as a pool has them.</summary>
    public static Row[] WithFullMemory(Row[] rows) => Array.ConvertAll(rows, row =>
        row is RankOneCut cut ? new RankOneCut(cut.shareOf.Length, cut.Multipliers, memory: null) : row);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Coefficient(Column column)
    {
        var (sum, path, parts) = (0, column.Path, Multipliers.Parts);
        foreach (var node in path)
        {
            sum += shareOf[node];
        }

        if (sum < parts || Memory is null)
        {
            return sum < parts ? 0 : sum / parts;
        }

        var (wholes, remainder) = (0, 0);
        for (var i = 1; i < path.Length; i++)
        {
            remainder = (Memory.Holds(path[i - 1], path[i]) ? remainder : 0) + shareOf[path[i]];
            var isWhole = remainder >= parts ? 1 : 0;
            (wholes, remainder) = (wholes + isWhole, remainder - (isWhole * parts));
        }

        return wholes;
    }
}
