namespace Ipdsp.Core;

/// <summary>What is known when a method stops.</summary>
public enum PlanStatus
{
    /// <summary>There is no plan yet, and no proof that none exists.</summary>
    NoSolution,

    /// <summary>There is a plan, which may not be the cheapest.</summary>
    Feasible,

    /// <summary>The plan is proven the cheapest, to a relative 1e-6.</summary>
    Optimal,

    /// <summary>It is proven that no plan exists.</summary>
    Infeasible,
}
