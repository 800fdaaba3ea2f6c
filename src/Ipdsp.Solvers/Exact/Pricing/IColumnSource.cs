namespace Ipdsp.Solvers.Exact;

/// <summary>What pricing found.</summary>
/// <param name="Columns">Columns of negative reduced cost, the lowest first.</param>
/// <param name="Shortfall">The least that the reduced costs of a plan's columns can add up to; never positive.</param>
/// <param name="Work">A count of the steps taken, which does not depend on the machine.</param>
internal sealed record Priced(List<Column> Columns, double Shortfall, long Work)
{
    /// <summary>Of a large pool, the few columns of lowest reduced cost, which are the likeliest to be wanted next.</summary>
    public ColumnPool? Shortlist { get; init; }
}

/// <summary>All the columns that a node of the tree may still use. A source never changes; it gives narrower ones.</summary>
internal interface IColumnSource
{
    /// <summary>Whether its columns are found by labelling, and not by looking at each.</summary>
    bool IsLabelled => false;

    /// <summary>Whether its columns are routes without cycles, and all written out.</summary>
    bool IsEnumerated { get; }

    /// <summary>Null if pricing was stopped or would not fit in memory.</summary>
    Priced? Price(Prices prices, Effort effort, int mostRoutes);

    /// <summary>A source that keeps at least the columns whose reduced cost is below <paramref name="gap"/>.</summary>
    IColumnSource Below(Prices prices, double gap);

    IColumnSource Without(Link link);

    /// <summary>Those of the columns that belong to this source.</summary>
    IEnumerable<Column> Admitted(IEnumerable<Column> candidates);
}
