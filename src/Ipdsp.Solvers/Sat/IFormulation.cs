namespace Ipdsp.Solvers.Sat;

/// <summary>What a method adds to <see cref="ArcModel"/>: its rows, its cuts, and what it makes of a bad solution.</summary>
internal interface IFormulation
{
    /// <summary>Adds rows that some optimal plan satisfies. It may leave them unfinished once the solve must stop.</summary>
    void Build(ArcModel routes, SolveContext context);

    /// <summary>Adds cuts that remove these infeasible routes and no plan.</summary>
    void Cut(ArcModel routes, IReadOnlyCollection<int[]> infeasible);

    /// <summary>A plan made from a solution that holds infeasible routes, if the method has a way to one.</summary>
    int[][]? Repair(Problem problem, int[][] solution) => null;
}
