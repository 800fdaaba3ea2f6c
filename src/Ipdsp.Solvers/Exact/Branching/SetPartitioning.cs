using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Ipdsp.Solvers.Exact;

/// <summary>Finishes a node whose routes are few and all written out, as an integer programme on SCIP.</summary>
internal static class SetPartitioning
{
    // A pool that needs more nodes is done sooner by our own tree, which can cut.
    private const string Settings = "limits/totalnodes = 300\nmisc/catchctrlc = FALSE\n";

    /// <summary>
    /// Offers the plan that it finds and raises the node's bound if it finishes. False if the pool is not small enough.
    /// </summary>
    public static bool TrySolve(Proof proof, Node node)
    {
        if (node.Source is not ColumnPool { IsEnumerated: true, Columns: var pool } || pool.Count > node.MostPartitioned
            || !proof.Network.AreRoutesIndependent)
        {
            return false;
        }

        proof.Note(Move.PoolMip);
        node.MostPartitioned = pool.Count / 3;
        List<Column> routes = [.. pool, .. proof.Network.Extras];
        using var mip = LinearSolver.CreateSolver("SCIP");
        using var parameters = new MPSolverParameters();
        using var interruption = proof.Context.Stop.Register(() => mip.InterruptSolve());
        var (cutoff, unit) = (proof.CutoffOf(node), proof.Scale / 1000);
        var chosen = Build(mip, proof.Network.Nodes, node.Rows, routes, cutoff, unit);
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        mip.SetSolverSpecificParametersAsString(Settings);
        mip.SetTimeLimit((long)Math.Clamp(proof.SecondsLeft * 1000, 1, 10_000));
        var status = mip.Solve(parameters);
        if (status is LinearSolver.ResultStatus.OPTIMAL or LinearSolver.ResultStatus.FEASIBLE)
        {
            var values = Array.ConvertAll(chosen, variable => Math.Round(variable.SolutionValue()));
            if (proof.Offer(pool.Where((_, i) => values[i] > 0)) && status == LinearSolver.ResultStatus.OPTIMAL)
            {
                node.RaiseBound(routes.Zip(values).Sum(used => used.First.Cost * used.Second));
            }
        }

        node.RaiseBound(status == LinearSolver.ResultStatus.INFEASIBLE ? cutoff : node.Bound);
        return true;
    }

    private static Variable[] Build(
        LinearSolver mip, int nodes, Row[] rows, List<Column> routes, double cutoff, double unit)
    {
        Variable[] chosen = [.. routes.Select(route => mip.MakeIntVar(0, route.Graph is null ? route.Most : 1, ""))];
        var objective = mip.Objective();
        var visits = Enumerable.Range(1, nodes - 1).Select(_ => mip.MakeConstraint(1, 1)).ToArray();
        var constraints = Array.ConvertAll(rows, row => mip.MakeConstraint(row.Lower, row.Upper));
        var budget = mip.MakeConstraint(double.NegativeInfinity, cutoff / unit);
        foreach (var (route, variable) in routes.Zip(chosen))
        {
            // SCIP's tolerances on the objective are absolute, and must lie below the least saving that counts.
            objective.SetCoefficient(variable, 1e4 * route.Cost / unit);
            budget.SetCoefficient(variable, route.Cost / unit);
            foreach (var stop in route.Stops)
            {
                visits[stop - 1].SetCoefficient(variable, 1);
            }

            foreach (var (row, constraint) in rows.Zip(constraints))
            {
                constraint.SetCoefficient(variable, row.Coefficient(route));
            }
        }

        objective.SetMinimization();
        return chosen;
    }
}
