using Google.OrTools.Sat;

namespace Ipdsp.Solvers.Sat;

/// <summary>One call of CP-SAT that reports solutions and bounds as they come.</summary>
internal sealed class SatRun(
    SolveOptions options, NativeSearch search, Action<IReadOnlyList<long>> onSolution, Action<double> onBound)
{
    // Level 2 puts the routing cuts in the LP. Presolve, probing and the search for symmetry would be paid for again
    // after every cut, and presolve spreads the cost over the vehicles' copies of each arc, which weakens early bounds.
    public string Tuning { get; init; } =
        "linearization_level:2 cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0";

    /// <summary>Solves the model. An interrupted run proves nothing beyond what it has reported, and is Unknown.</summary>
    public CpSolverStatus Solve(CpModel model)
    {
        using var solver = new CpSolver();

        // On a model that names no decisions to take first, the partly fixed search is several times slower.
        var branching = model.Model.SearchStrategy.Count > 0 ? "PARTIAL_FIXED_SEARCH" : "AUTOMATIC_SEARCH";
        solver.StringParameters = $"num_workers:{options.Threads} random_seed:{options.Seed & int.MaxValue} " +
            $"catch_sigint_signal:false search_branching:{branching} {Tuning}";
        using var solutions = new SolutionListener(search, onSolution);
        DoubleToVoidDelegate bounds = bound => search.Guard(() => onBound(bound));
        solver.SetBestBoundCallback(bounds);

        var status = search.Run(() => solver.Solve(model, solutions), solver.StopSearch);
        GC.KeepAlive(bounds);
        if (status == CpSolverStatus.ModelInvalid)
        {
            throw new InvalidOperationException($"CP-SAT refused the model: {solver.SolutionInfo()}");
        }

        if (status == CpSolverStatus.Optimal && !search.WasInterrupted)
        {
            onBound(solver.BestObjectiveBound);
        }

        return search.WasInterrupted ? CpSolverStatus.Unknown : status;
    }

    private sealed class SolutionListener(NativeSearch search, Action<IReadOnlyList<long>> onSolution) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback() => search.Guard(() => onSolution(Response().Solution));
    }
}
