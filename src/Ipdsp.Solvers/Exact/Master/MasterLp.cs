using System.Runtime.CompilerServices;
using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The restricted master on GLOP. Rows and columns can only be added. Whatever the columns cannot supply is bought at a
/// penalty, so the LP always has an optimum and duals.
/// </summary>
internal sealed class MasterLp : IDisposable
{
    // Presolve and scaling would lose the basis between solves. Imprecise duals do no harm: bounds are worked out from them afresh.
    private const string Settings = "use_preprocessing:false use_scaling:false change_status_to_imprecise:false";

    private readonly LinearSolver lp = LinearSolver.CreateSolver("GLOP");
    private readonly Objective objective;
    private readonly CancellationTokenRegistration interruption;
    private readonly Constraint[] visits;
    private readonly double[] visitCounts;
    private readonly List<Row> rows = [];
    private readonly List<Constraint> constraints = [];
    private readonly List<Column> columns = [];
    private readonly List<Variable> variables = [];
    private readonly HashSet<Column> known = [];
    private readonly List<Variable> artificials = [];
    private readonly double unit;
    private double penalty;
    private bool hasNewRows;

    /// <param name="nodes">The customers and the plant.</param>
    /// <param name="scale">About what a plan costs. The LP sees it as 1,000, whatever the user's currency.</param>
    /// <param name="penalty">The price of a missing visit.</param>
    /// <param name="stop">Interrupts a solve.</param>
    public MasterLp(int nodes, double scale, double penalty, CancellationToken stop)
    {
        unit = scale / 1000;
        this.penalty = penalty;
        objective = lp.Objective();
        objective.SetMinimization();
        visits = [.. Enumerable.Range(1, nodes - 1).Select(_ => Constrain(1, 1))];
        visitCounts = new double[nodes];
        interruption = stop.Register(() => lp.InterruptSolve());
    }

    public IReadOnlyList<Row> Rows => rows;

    public IReadOnlyList<Column> Columns => columns;

    /// <summary>A reduced cost must be below minus this to be worth a column.</summary>
    public double Precision => 1e-6 * unit;

    public double Value => objective.Value() * unit;

    public bool BuysArtificials => artificials.Exists(artificial => artificial.SolutionValue() > 1e-7);

    public bool Holds(Column column) => known.Contains(column);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Column column)
    {
        if (!known.Add(column))
        {
            return;
        }

        var (variable, path) = (lp.MakeNumVar(0, column.Most, ""), column.Path);
        objective.SetCoefficient(variable, column.Cost / unit);
        for (var i = 1; i < path.Length; i++)
        {
            visitCounts[path[i - 1]] += 0.5;
            visitCounts[path[i]] += 0.5;
        }

        foreach (var node in path)
        {
            if (node > 0)
            {
                Set(visits[node - 1], variable, visitCounts[node]);
            }

            visitCounts[node] = 0;
        }

        for (var row = 0; row < rows.Count; row++)
        {
            Set(constraints[row], variable, rows[row].Coefficient(path));
        }

        columns.Add(column);
        variables.Add(variable);
    }

    public void Add(Row row)
    {
        constraints.Add(Constrain(row, row.Lower, row.Upper));
        rows.Add(row);
    }

    public void SetPenalty(double price)
    {
        penalty = price;
        artificials.ForEach(artificial => objective.SetCoefficient(artificial, penalty / unit));
    }

    /// <summary>False if the solve was interrupted or failed.</summary>
    public bool Solve(double seconds)
    {
        lp.SetTimeLimit((long)Math.Clamp(seconds * 1000, 1, int.MaxValue));
        lp.SetSolverSpecificParametersAsString(Settings + (hasNewRows ? " use_dual_simplex:true" : " use_dual_simplex:false"));
        hasNewRows = false;
        return lp.Solve() == LinearSolver.ResultStatus.OPTIMAL;
    }

    public Duals ReadDuals() => new(
        [0, .. visits.Select(visit => visit.DualValue() * unit)],
        [.. rows.Select((row, i) => Math.Clamp(
            constraints[i].DualValue() * unit,
            double.IsFinite(row.Upper) ? double.MinValue : 0,
            double.IsFinite(row.Lower) ? double.MaxValue : 0))]);

    public List<(Column Column, double Value)> ReadSupport() =>
        [.. columns.Select((column, i) => (column, Value: variables[i].SolutionValue())).Where(used => used.Value > 1e-9)];

    /// <summary>The LP's value with the link's flow rounded down, and rounded up. The current solution is lost.</summary>
    public (double Down, double Up)? Probe(Link link, double flow, double seconds)
    {
        var constraint = Constrain(LinkRow.AtLeast(link, 1), 1, double.PositiveInfinity);
        double? ValueWithin(double lower, double upper)
        {
            constraint.SetBounds(lower, upper);
            hasNewRows = true;
            return Solve(seconds) ? Value : null;
        }

        var down = ValueWithin(double.NegativeInfinity, Math.Floor(flow));
        var up = ValueWithin(Math.Ceiling(flow), double.PositiveInfinity);
        constraint.SetBounds(double.NegativeInfinity, double.PositiveInfinity);
        return down is null || up is null ? null : (down.Value, up.Value);
    }

    public void Dispose()
    {
        interruption.Dispose();
        lp.Dispose();
    }

    private static void Set(Constraint constraint, Variable variable, double coefficient)
    {
        if (coefficient != 0)
        {
            constraint.SetCoefficient(variable, coefficient);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Constraint Constrain(Row row, double lower, double upper)
    {
        var constraint = Constrain(lower, upper);
        for (var column = 0; column < columns.Count; column++)
        {
            Set(constraint, variables[column], row.Coefficient(columns[column].Path));
        }

        return constraint;
    }

    private Constraint Constrain(double lower, double upper)
    {
        var constraint = lp.MakeConstraint(lower, upper);
        hasNewRows = true;
        if (lower > 0)
        {
            var artificial = lp.MakeNumVar(0, double.PositiveInfinity, "");
            constraint.SetCoefficient(artificial, 1);
            objective.SetCoefficient(artificial, penalty / unit);
            artificials.Add(artificial);
        }

        return constraint;
    }
}
