using System.Runtime.CompilerServices;
using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;
using Objective = Google.OrTools.LinearSolver.Objective;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The restricted master on GLOP. Rows and columns can only be added. Artificial variables make up for whatever the
/// columns cannot supply, so the LP always has an optimum and duals.
/// </summary>
internal sealed class MasterLp : IDisposable
{
    // Presolve and scaling would lose the basis between solves. Imprecise duals do no harm: bounds are worked out from
    // them afresh.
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
    private readonly List<Variable> rowArtificials = [];
    private readonly (Variable Missing, Variable Surplus)[] visitArtificials;
    private readonly double scale;
    private double penalty;
    private bool hasNewRows;

    /// <param name="box">Holds the duals of the visits.</param>
    /// <param name="scale">About what a plan costs. The LP sees it as 1,000, whatever the user's currency.</param>
    /// <param name="stop">Interrupts a solve.</param>
    public MasterLp(DualBox box, double scale, CancellationToken stop)
    {
        this.scale = scale;
        objective = lp.Objective();
        objective.SetMinimization();
        visits = [.. box.Centre.Skip(1).Select(_ => lp.MakeConstraint(1, 1))];
        visitArtificials = Array.ConvertAll(visits, visit => (Artificial(visit, 1), Artificial(visit, -1)));
        visitCounts = new double[box.Centre.Length];
        Confine(box);
        interruption = stop.Register(() => lp.InterruptSolve());
    }

    public IReadOnlyList<Row> Rows => rows;

    public IReadOnlyList<Column> Columns => columns;

    /// <summary>Well above the error of a reduced cost.</summary>
    public double Precision => 1e-6 * Unit;

    public double Value => objective.Value() * Unit;

    public bool UsesArtificials =>
        rowArtificials.Exists(IsUsed) || visitArtificials.Any(pair => IsUsed(pair.Missing) || IsUsed(pair.Surplus));

    private double Unit => scale / 1000;

    public bool Holds(Column column) => known.Contains(column);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Column column)
    {
        if (!known.Add(column))
        {
            return;
        }

        var (variable, path) = (lp.MakeNumVar(0, column.Most, ""), column.Path);
        objective.SetCoefficient(variable, column.Cost / Unit);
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
        constraints.Add(Constrain(row));
        rows.Add(row);
    }

    public void Confine(DualBox box)
    {
        penalty = scale + (visits.Length * box.Radius);
        rowArtificials.ForEach(artificial => objective.SetCoefficient(artificial, penalty / Unit));
        foreach (var ((missing, surplus), centre) in visitArtificials.Zip(box.Centre.Skip(1)))
        {
            objective.SetCoefficient(missing, (box.Radius + centre) / Unit);
            objective.SetCoefficient(surplus, (box.Radius - centre) / Unit);
        }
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
        [0, .. visits.Select(visit => visit.DualValue() * Unit)],
        [.. rows.Select((row, i) => Math.Clamp(
            constraints[i].DualValue() * Unit,
            double.IsFinite(row.Upper) ? double.MinValue : 0,
            double.IsFinite(row.Lower) ? double.MaxValue : 0))]);

    public List<(Column Column, double Value)> ReadSupport() =>
        [.. columns.Select((column, i) => (column, Value: variables[i].SolutionValue())).Where(used => used.Value > 1e-9)];

    /// <summary>The LP's value with the link's flow rounded down, and rounded up. The current solution is lost.</summary>
    public (double Down, double Up)? Probe(Link link, double flow, double seconds)
    {
        var constraint = Constrain(LinkRow.AtLeast(link, 1));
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

    private static bool IsUsed(Variable artificial) => artificial.SolutionValue() > 1e-7;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Constraint Constrain(Row row)
    {
        var constraint = lp.MakeConstraint(row.Lower, row.Upper);
        for (var column = 0; column < columns.Count; column++)
        {
            Set(constraint, variables[column], row.Coefficient(columns[column].Path));
        }

        if (row.Lower > 0)
        {
            rowArtificials.Add(Artificial(constraint, 1));
            objective.SetCoefficient(rowArtificials[^1], penalty / Unit);
        }

        hasNewRows = true;
        return constraint;
    }

    private Variable Artificial(Constraint constraint, double coefficient)
    {
        var artificial = lp.MakeNumVar(0, double.PositiveInfinity, "");
        constraint.SetCoefficient(artificial, coefficient);
        return artificial;
    }
}
