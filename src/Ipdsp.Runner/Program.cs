using Ipdsp.Solvers;

namespace Ipdsp.Runner;

internal static class Program
{
    private static void Main() => RunnerLoop.Serve((instance, options) => Solver.Solve(instance, options));
}
