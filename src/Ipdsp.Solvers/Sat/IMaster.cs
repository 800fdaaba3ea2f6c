using Google.OrTools.Sat;

namespace Ipdsp.Solvers.Sat;

/// <summary>A CP-SAT model that some optimal plan satisfies, as <see cref="CuttingLoop"/> sees it.</summary>
internal interface IMaster
{
    CpModel Model { get; }

    int[][] RoutesOf(IReadOnlyList<long> solution);

    /// <summary>Tells the next solve to look near these routes first.</summary>
    void Hint(int[][] routes);

    /// <summary>Adds cuts that remove these infeasible routes and no plan.</summary>
    void Cut(IReadOnlyCollection<int[]> infeasible);

    /// <summary>A plan made from a solution that holds infeasible routes, if the method has a way to one.</summary>
    int[][]? Repair(int[][] solution);
}
