namespace Ipdsp.Solvers.Exact;

/// <summary>A variable of the master: a route from the depot to the depot, a link of the arc model, or a count.</summary>
internal class Column : IEquatable<Column>
{
    // With symmetric costs a path and its reverse have the same coefficients, so they count as one column.
    private readonly bool isReversible;
    private readonly int hash;

    public Column(int[] path, double cost, bool isReversible = false)
    {
        Path = path;
        Cost = cost;
        this.isReversible = isReversible;
        for (var i = 1; i < path.Length; i++)
        {
            hash += HashCode.Combine(path[i - 1] + path[i], path[i - 1] * path[i]);
        }
    }

    public int[] Path { get; }

    public double Cost { get; }

    /// <summary>That of a route; null for any other variable.</summary>
    public Graph? Graph { get; init; }

    /// <summary>The variable's upper bound. Routes need none, since each customer is visited once.</summary>
    public double Most { get; init; } = double.PositiveInfinity;

    /// <summary>A route's customers.</summary>
    public ReadOnlySpan<int> Stops => Path.Length < 2 ? [] : Path.AsSpan(1, Path.Length - 2);

    public bool Equals(Column? other) => ReferenceEquals(this, other)
        || (other is not null && hash == other.hash && Graph == other.Graph && Path.Length > 0
            && (Path.SequenceEqual(other.Path) || (isReversible && Enumerable.Reverse(Path).SequenceEqual(other.Path))));

    public override bool Equals(object? obj) => Equals(obj as Column);

    public override int GetHashCode() => hash + (Graph?.GetHashCode() ?? 0);
}
