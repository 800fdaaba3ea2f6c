using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Duals turned into reduced costs. Every plan that satisfies the rows costs at least <see cref="Base"/> plus the reduced
/// costs of its columns; all bounds and all fixing rest on this alone, and not on the LP having been solved well.
/// </summary>
internal sealed class Prices
{
    private readonly int nodes;
    private readonly double[] arcCosts;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Prices(Network network, IReadOnlyList<Row> rows, Duals duals)
    {
        nodes = network.Nodes;
        arcCosts = network.CopyCosts();
        var visits = duals.Visits;
        for (var from = 0; from < nodes; from++)
        {
            Base += RoundedDown(visits[from]);
            for (var to = 0; to < nodes; to++)
            {
                arcCosts[(from * nodes) + to] -= (visits[from] + visits[to]) / 2;
            }
        }

        List<(SubsetRowCut, double)> cuts = [];
        for (var i = 0; i < rows.Count; i++)
        {
            var (row, dual) = (rows[i], duals.Rows[i]);
            if (dual == 0)
            {
                continue;
            }

            Base += RoundedDown(dual * (dual > 0 ? row.Lower : row.Upper));
            if (row is SubsetRowCut cut)
            {
                cuts.Add((cut, -dual));
            }
            else
            {
                ((ArcRow)row).Charge(dual, arcCosts, nodes);
            }
        }

        Penalties = [.. cuts.Chunk(CutSet.Capacity).Select(chunk => new Penalties(nodes, chunk))];
    }

    /// <summary>The dual objective.</summary>
    public double Base { get; }

    public Penalties[] Penalties { get; }

    public double Of(int from, int to) => arcCosts[(from * nodes) + to];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(Column column)
    {
        var (sum, path) = (0.0, column.Path);
        for (var i = 1; i < path.Length; i++)
        {
            sum += Of(path[i - 1], path[i]);
        }

        foreach (var penalties in Penalties)
        {
            sum += penalties.Along(path);
        }

        return sum;
    }

    // Large duals of opposite signs cancel, and must not leave their rounding errors in a bound.
    private static double RoundedDown(double term) => term - (4e-15 * Math.Abs(term));
}
