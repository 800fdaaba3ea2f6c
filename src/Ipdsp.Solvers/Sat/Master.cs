using Google.OrTools.Sat;

namespace Ipdsp.Solvers.Sat;

/// <summary>A CP-SAT model that some optimal plan satisfies. It may be left unfinished once the solve must stop.</summary>
internal abstract class Master(RelaxedProblem problem, SolveContext context)
{
    public RelaxedProblem Problem => problem;

    public CpModel Model { get; } = new();

    public int[] Customers { get; } = [.. Enumerable.Range(1, problem.Real.Customers)];

    /// <summary>Those that the routes are made of.</summary>
    public Arc[] Arcs { get; protected init; } = [];

    /// <summary>The items, which run out early if the solve must stop.</summary>
    public IEnumerable<T> UntilStopped<T>(IEnumerable<T> items) => items.TakeWhile(_ => !context.ShouldStop);

    public int[][] RoutesOf(IReadOnlyList<long> solution)
    {
        var used = Arcs.Where(arc => solution[arc.IsUsed.Index] == 1).ToLookup(arc => arc.From, arc => arc.To);
        int[] StopsFrom(int node) => node == 0 ? [] : [node, .. StopsFrom(used[node].Single())];
        return [.. used[0].Select(StopsFrom)];
    }

    /// <summary>Tells the next solve to look near these routes first.</summary>
    public abstract void Hint(int[][] routes);

    /// <summary>Adds cuts that remove these infeasible routes and no plan.</summary>
    public abstract void Cut(IReadOnlyCollection<int[]> infeasible);

    /// <summary>A plan made from a solution that holds infeasible routes, if the method has a way to one.</summary>
    public virtual int[][]? Repair(int[][] solution) => null;

    // CpModel.Add clears a table as large as its longest row so far, which would make a model of n^2 rows take n^4.
    protected void AddRow(IEnumerable<(IntVar Variable, long Weight)> terms, long least, long most, BoolVar? onlyIf = null)
    {
        var row = new LinearConstraintProto { Domain = { Math.Min(least, most), most } };
        foreach (var (variable, weight) in terms.Where(term => term.Weight != 0))
        {
            row.Vars.Add(variable.Index);
            row.Coeffs.Add(weight);
        }

        int[] conditions = onlyIf is null ? [] : [onlyIf.Index];
        Model.Model.Constraints.Add(new ConstraintProto { EnforcementLiteral = { conditions }, Linear = row });
    }
}
