namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Duals turned into reduced costs. Every plan that satisfies the rows costs at least <see cref="Base"/> plus the reduced
/// costs of its routes; all bounds and all fixing rest on this alone, and not on the LP having been solved well.
/// </summary>
internal sealed class Prices
{
    private readonly ArcMatrix<double> arcCosts;
    private readonly PoolPenalties poolPenalties;
    private readonly List<(GraphRow Row, double Dual)> graphRows = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Prices(Network network, IReadOnlyList<Row> rows, Duals duals)
    {
        var (nodes, visits) = (network.Nodes, duals.Visits);
        arcCosts = new(nodes);
        for (var from = 0; from < nodes; from++)
        {
            Base += RoundedDown(visits[from]);
            for (var to = 0; to < nodes; to++)
            {
                arcCosts[from, to] -= (visits[from] + visits[to]) / 2;
            }
        }

        List<(RankOneCut Cut, double Amount)> cuts = [];
        for (var i = 0; i < rows.Count; i++)
        {
            var (row, dual) = (rows[i], duals.Rows[i]);
            if (dual == 0)
            {
                continue;
            }

            Base += RoundedDown(dual * (dual > 0 ? row.Lower : row.Upper));
            if (row is RankOneCut cut)
            {
                cuts.Add((cut, -dual));
            }
            else if (row is GraphRow graphRow)
            {
                graphRows.Add((graphRow, dual));
            }
            else
            {
                ((ArcRow)row).Charge(dual, arcCosts);
            }
        }

        cuts = [.. cuts.OrderByDescending(priced => priced.Amount)];
        Penalties = new(nodes, cuts.FindAll(priced => priced.Cut.Memory is not null));
        poolPenalties = new(nodes, cuts.FindAll(priced => priced.Cut.Memory is null));
        Base += network.Extras.Sum(extra => RoundedDown(Math.Min(0, Of(extra)) * extra.Most));
    }

    /// <summary>The dual objective, and the most that the variables beside the routes can take off it.</summary>
    public double Base { get; }

    public Penalties Penalties { get; }

    /// <summary>Writes what the labels of a graph pay into <paramref name="reduced"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Charge(Graph graph, ReducedCosts reduced)
    {
        var (arcs, costs, charges) = (reduced.Arcs.Values, graph.Costs.Values, arcCosts.Values);
        for (var arc = 0; arc < arcs.Length; arc++)
        {
            arcs[arc] = costs[arc] + charges[arc];
        }

        reduced.UnderWay.Clear();
        reduced.WorkPenalty.Clear();
        foreach (var (row, dual) in graphRows)
        {
            row.Charge(dual, graph, reduced);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(Column column)
    {
        var path = column.Path;
        var sum = column.Cost + arcCosts.Along(path) + Penalties.Of(path) + poolPenalties.Of<int>(path);
        foreach (var (row, dual) in graphRows)
        {
            sum -= dual * row.Coefficient(column);
        }

        return sum;
    }

    /// <summary>
    /// The reduced cost of a route without cycles, as far as its graph's arcs and the cuts of full memory go. One above
    /// <paramref name="most"/> may be understated, but stays above.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(ReadOnlySpan<ushort> stops, ReducedCosts reduced, double most = double.PositiveInfinity)
    {
        var sum = reduced.Arcs.Around(stops);
        return sum + poolPenalties.Of(stops, most - sum);
    }

    // Large duals of opposite signs cancel, and must not leave their rounding errors in a bound.
    private static double RoundedDown(double term) => term - (4e-15 * Math.Abs(term));
}
