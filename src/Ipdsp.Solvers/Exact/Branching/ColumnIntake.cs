namespace Ipdsp.Solvers.Exact;

/// <summary>Chooses which of the columns that pricing has found are to join a master.</summary>
/// <param name="master">Solved.</param>
/// <param name="prices">Of its solution.</param>
internal sealed class ColumnIntake(MasterLp master, Prices prices)
{
    /// <summary>Those that it lacks and would gain by.</summary>
    public List<Column> Paying(IEnumerable<Column> columns) => [.. columns.Where(Pays).Distinct()];

    /// <summary>
    /// The very best columns are much alike, so each one taken must bring a customer whom few of the others have. Over a pool the
    /// time goes to the LP, which does better with more at once. False if none is taken.
    /// </summary>
    public bool AddVaried(List<Column> columns, Node node)
    {
        var (few, uses, before) = (node.Source.IsEnumerated ? 16 : 4, new int[node.VisitDuals.Length], master.Columns.Count);
        foreach (var column in columns)
        {
            if (Array.Exists(column.Path, stop => stop != 0 && uses[stop] < few) && Pays(column))
            {
                master.Add(column);
                Array.ForEach(column.Path, stop => uses[stop]++);
            }
        }

        return master.Columns.Count > before;
    }

    private bool Pays(Column column) => prices.Of(column) < -master.Precision / 100 && !master.Holds(column);
}
