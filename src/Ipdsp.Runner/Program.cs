using Ipdsp.Runner;
using Ipdsp.Solvers;

RunnerLoop.Serve((instance, options) => Solver.Solve(instance, options));
