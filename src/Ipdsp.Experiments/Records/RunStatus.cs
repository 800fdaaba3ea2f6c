namespace Ipdsp.Experiments;

/// <summary>How a run stood at a time limit: one of a solver's four verdicts, or a reason why there is none.</summary>
public enum RunStatus
{
    Optimal,
    Feasible,
    NoSolution,
    Infeasible,
    Failed,
    Cancelled,

    /// <summary>No record yet. Only the tables of an unfinished experiment show it.</summary>
    Pending,
}
