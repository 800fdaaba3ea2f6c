namespace Ipdsp.Solvers.Exact;

/// <summary>The columns in a master's basis, and the rows that held it there.</summary>
internal sealed record MasterBasis(Column[] Columns, HashSet<Row> TightRows)
{
    public static MasterBasis None { get; } = new([], []);
}

/// <summary>
/// The restricted master. Rows and columns can only be added. Artificial variables make up for whatever the columns cannot
/// supply, so the LP always has an optimum and duals.
/// </summary>
internal sealed class MasterLp
{
    private readonly Tableau lp = new();
    private readonly Simplex simplex;
    private readonly double[] visitCounts;
    private readonly List<Row> rows = [];
    private readonly OrderedDictionary<Column, int> variables = [];
    private readonly List<int> rowArtificials = [];
    private readonly (int Missing, int Surplus)[] visitArtificials;
    private readonly List<(int Row, double Value)> entries = [];
    private readonly double scale;
    private double penalty;

    /// <param name="scale">About what a plan costs. The LP sees it as 1,000, whatever the user's currency.</param>
    public MasterLp(int nodes, double scale, Func<bool> mustStop)
    {
        (this.scale, simplex, visitCounts) = (scale, new Simplex(lp, mustStop), new double[nodes]);
        var visits = Enumerable.Range(1, nodes - 1).Select(_ => lp.AddRow(1, 1, []));
        visitArtificials = [.. visits.Select(row => (Artificial(row, 1), Artificial(row, -1)))];
    }

    public IReadOnlyList<Row> Rows => rows;

    public IReadOnlyList<Column> Columns => variables.Keys;

    /// <summary>Well above the error of a reduced cost.</summary>
    public double Precision => 1e-6 * Unit;

    /// <summary>As of the last solve.</summary>
    public double Value { get; private set; }

    /// <summary>The visits that artificial variables add or take away; infinite if one of them satisfies another row.</summary>
    public double ArtificialVisits => rowArtificials.Exists(artificial => Use(artificial) > 0)
        ? double.PositiveInfinity
        : visitArtificials.Sum(pair => Use(pair.Missing) + Use(pair.Surplus));

    public MasterBasis Basis => new(
        [.. variables.Where(column => IsBasic(column.Value)).Select(column => column.Key)],
        [.. rows.Where((_, i) => !IsBasic(lp.Slacks[Visits + i]))]);

    private int Visits => visitArtificials.Length;

    private double Unit => scale / 1000;

    public bool Holds(Column column) => variables.ContainsKey(column);

    /// <summary>Adds those that it lacks.</summary>
    public void Add(IEnumerable<Column> more)
    {
        foreach (var column in more.Where(column => !Holds(column)))
        {
            variables.Add(column, Variable(column, column.Most));
        }
    }

    public void Add(IEnumerable<Row> more)
    {
        foreach (var row in more)
        {
            var index = lp.AddRow(row.Lower, row.Upper, EntriesOf(row));
            rows.Add(row);
            if (row.Lower > 0)
            {
                rowArtificials.Add(Artificial(index, 1));
                lp.Variables[rowArtificials[^1]].Cost = penalty / Unit;
            }
        }
    }

    /// <summary>
    /// Starts from another master's basis. Those of its columns that this one lacks stand in it at a bound of 0.
    /// </summary>
    public void StartFrom(MasterBasis basis) => lp.Factorise(
    [
        .. basis.Columns.Select(column => variables.TryGetValue(column, out var known) ? known : Variable(column, most: 0)),
        .. rows.Index().Where(row => !basis.TightRows.Contains(row.Item)).Select(row => lp.Slacks[Visits + row.Index]),
    ]);

    /// <summary>
    /// Holds the duals of the visits in a box around a centre, by node (the boxstep method of Marsten, Hogan and Blankenship
    /// 1975). The master may buy a missing visit at the top of its range, and sell a surplus one at the bottom.
    /// </summary>
    public void Confine(double[] centre, double radius)
    {
        penalty = scale + (Visits * radius);
        rowArtificials.ForEach(artificial => lp.Variables[artificial].Cost = penalty / Unit);
        foreach (var ((missing, surplus), dual) in visitArtificials.Zip(centre.Skip(1)))
        {
            (lp.Variables[missing].Cost, lp.Variables[surplus].Cost) = ((radius + dual) / Unit, (radius - dual) / Unit);
        }
    }

    /// <summary>False if the solve was interrupted or failed.</summary>
    public bool Solve()
    {
        var isSolved = simplex.Solve();
        Value = lp.Objective * Unit;
        return isSolved;
    }

    public Duals ReadDuals() => new(
        [0, .. Enumerable.Range(0, Visits).Select(row => lp.Duals[row] * Unit)],
        [.. rows.Select((row, i) => Math.Clamp(
            lp.Duals[Visits + i] * Unit,
            double.IsFinite(row.Upper) ? double.MinValue : 0,
            double.IsFinite(row.Lower) ? double.MaxValue : 0))]);

    public List<(Column Column, double Value)> ReadSupport() =>
        [.. variables.Select(column => (column.Key, lp.Variables[column.Value].Value)).Where(used => used.Value > 1e-8)];

    /// <summary>About the solved LP's value if the row's sum were rounded down, and up, from so many steps for each.</summary>
    public (double Down, double Up) Probe(Row row, double sum, int steps)
    {
        var entries = EntriesOf(row);
        return (
            Unit * simplex.Try(double.NegativeInfinity, Math.Floor(sum), entries, steps),
            Unit * simplex.Try(Math.Ceiling(sum), double.PositiveInfinity, entries, steps));
    }

    private double Use(int artificial) => lp.Variables[artificial].Value is > 1e-7 and var value ? value : 0;

    private bool IsBasic(int variable) => lp.Variables[variable].Place >= 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Variable(Column column, double most)
    {
        var path = column.Path;
        for (var i = 1; i < path.Length; i++)
        {
            visitCounts[path[i - 1]] += 0.5;
            visitCounts[path[i]] += 0.5;
        }

        entries.Clear();
        foreach (var node in path)
        {
            Enter(node - 1, node != Graph.Depot ? visitCounts[node] : 0);
            visitCounts[node] = 0;
        }

        for (var row = 0; row < rows.Count; row++)
        {
            Enter(Visits + row, rows[row].Coefficient(column));
        }

        return lp.AddColumn(column.Cost / Unit, most, CollectionsMarshal.AsSpan(entries));
    }

    private void Enter(int row, double coefficient)
    {
        if (coefficient != 0)
        {
            entries.Add((row, coefficient));
        }
    }

    private List<(int, double)> EntriesOf(Row row) =>
        [.. variables.Select(column => (column.Value, Factor: row.Coefficient(column.Key))).Where(entry => entry.Factor != 0)];

    private int Artificial(int row, double coefficient) => lp.AddColumn(0, double.PositiveInfinity, [(row, coefficient)]);
}
