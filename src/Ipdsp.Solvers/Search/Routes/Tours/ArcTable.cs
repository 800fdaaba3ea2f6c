namespace Ipdsp.Solvers.Search;

/// <summary>
/// The costs or the driving times between the nodes of a <see cref="SearchGraph"/>, in single precision, which is enough to
/// choose a gap and takes half the cache.
/// </summary>
internal sealed class ArcTable
{
    // Beyond this, a square root is cheaper than the cache miss that a table costs.
    private const int MostTabulatedInThePlane = 1_100;

    private readonly Problem problem;
    private readonly Travel rule;
    private readonly int[] original;
    private readonly Point[] positions;
    private readonly float[] leaving = [];
    private readonly float[] entering = [];
    private readonly int nodes;
    private readonly bool isCost;
    private readonly bool isExact;

    /// <param name="problem">Whose arcs these are.</param>
    /// <param name="rule">Its instance's costs or its times.</param>
    /// <param name="original">The problem's number for each node.</param>
    public ArcTable(Problem problem, Travel rule, int[] original)
    {
        var instance = problem.Instance;
        (this.problem, this.rule, this.original) = (problem, rule, original);
        (nodes, isCost) = (original.Length, rule == instance.TravelCosts);
        positions = Array.ConvertAll(original, instance.PositionOf);
        var isDirected = rule.IsMatrix || problem.LacksRoads;
        IsTabulated = isDirected || nodes <= MostTabulatedInThePlane;
        if (IsTabulated)
        {
            (leaving, isExact) = Tabulate(transposed: false);
            entering = isDirected && Tabulate(transposed: true).Table is var other && !other.SequenceEqual(leaving)
                ? other
                : leaving;
        }

        IsSymmetric = entering == leaving;
    }

    public bool IsTabulated { get; }

    public bool IsSymmetric { get; }

    /// <summary>In full precision.</summary>
    public double this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => isExact ? leaving[(from * nodes) + to] : LookUp(from, to);
    }

    /// <summary>The first of the table's arcs out of a node, which the others follow in the order of the nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Leaving(int node) => ref leaving[node * nodes];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Entering(int node) => ref entering[node * nodes];

    /// <summary>
    /// Without a table: works out the arcs between a node and <paramref name="others"/> into their places in a row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(int node, ReadOnlySpan<int> others, float[] row)
    {
        var (between, places) = (rule, positions);
        foreach (var other in others)
        {
            row[other] = (float)between.Between(node, other, places);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private double LookUp(int from, int to) => !IsTabulated ? rule.Between(from, to, positions)
        : isCost ? problem.Cost(original[from], original[to])
        : problem.Driving(original[from], original[to]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (float[] Table, bool IsExact) Tabulate(bool transposed)
    {
        var (table, fits) = (GC.AllocateUninitializedArray<float>(nodes * nodes), true);
        for (var row = 0; row < nodes; row++)
        {
            for (var column = 0; column < nodes; column++)
            {
                var arc = transposed ? LookUp(column, row) : LookUp(row, column);
                fits &= (table[(row * nodes) + column] = (float)arc) == arc;
            }
        }

        return (table, fits);
    }
}
