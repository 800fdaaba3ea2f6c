using Ipdsp.Runner;

RunnerLoop.Serve((instance, options) => Solver.Solve(instance, options));
