using Ipdsp.Runner.Outside;

namespace Ipdsp.Pipeline.Runners;

/// <summary>
/// The outside solvers of this machine. Their list is read at each use, so that a solver can be added or rebuilt under a host
/// that stays up.
/// </summary>
public static class HostSolvers
{
    /// <summary>As manifests know them.</summary>
    /// <exception cref="InputException">The list is missing or faulty.</exception>
    public static IReadOnlyList<OutsideMethod> Describe(string? list) => [.. SolverList.Read(list).Select(Describe)];

    /// <summary>The program for a method of a plan; null for one of our own.</summary>
    /// <exception cref="InputException">This host does not list it, or has another build than the run is kept under.</exception>
    internal static OutsideSolver? For(MethodEntry method, string? list)
    {
        if (method.Fingerprint is null)
        {
            return null;
        }

        var solver = SolverList.Read(list).FirstOrDefault(listed => listed.Name == method.Name)
            ?? throw new InputException($"The host that took this run does not list the solver \"{method.Name}\".");
        return solver.HasCodeOf(method.Fingerprint) ? solver : throw new InputException(
            $"The solver \"{method.Name}\" has changed since the runs were planned, or differs between hosts. Submit again. "
            + "If its command names a file that it writes, call that {plan}.log or the like.");
    }

    // A missing program is a fault only of the manifests that ask for it.
    private static OutsideMethod Describe(OutsideSolver solver)
    {
        var method = new OutsideMethod(solver.Name, solver.ReadsVrplib, "")
        {
            Parameters = solver.Parameters,
            Defaults = solver.Defaults,
        };
        try
        {
            return method with { Fingerprint = solver.Fingerprint() };
        }
        catch (InputException fault)
        {
            return method with { Fault = fault.Message };
        }
    }
}
