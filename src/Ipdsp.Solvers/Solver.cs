using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers;

/// <summary>The way in to every method.</summary>
public static class Solver
{
    /// <summary>The names of the methods.</summary>
    public static IReadOnlyList<string> Methods { get; } = [.. Catalogue.Methods.Select(method => method.Name)];

    /// <summary>Solves an instance. Cancelling returns the best plan so far, and does not throw.</summary>
    /// <returns>A plan that has passed <see cref="PlanChecker"/>, or one without routes whose status says why.</returns>
    /// <exception cref="InputException">
    /// An option is not valid, or the method does not model a rule of the instance, or cannot run on this system.
    /// </exception>
    public static Plan Solve(Instance instance, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        return Solve(instance, Catalogue.Require(options.Method), options, cancellation);
    }

    internal static Plan Solve(Instance instance, IMethod method, SolveOptions options, CancellationToken cancellation)
    {
        if (options.TimeLimit <= TimeSpan.Zero || options.Threads < 1 || options.Iterations < 0)
        {
            throw new InputException("The time limit and the threads must be above 0, and the iterations not below 0.");
        }

        if (MethodDescription.Of(method).Refusal(instance) is { } refusal)
        {
            throw new InputException(refusal);
        }

        return instance.IsWorkingDay
            ? SolveDay(new DayContext(instance, method, options, cancellation), (IDayMethod)method)
            : SolvePaper(new SolveContext(instance, method, options, cancellation), method);
    }

    private static Plan SolvePaper(SolveContext context, IMethod method)
    {
        using (context)
        {
            RequireLibrary(method);
            if (Infeasibility.Screen(context.Problem) is { } reason)
            {
                context.ProveInfeasible(reason);
            }
            else
            {
                context.OfferStart();
                method.Solve(context);
            }

            return context.Snapshot();
        }
    }

    private static Plan SolveDay(DayContext context, IDayMethod method)
    {
        using (context)
        {
            RequireLibrary(method);
            if (DayScreen.Reason(context.Problem) is { } reason)
            {
                context.ProveInfeasible(reason);
            }
            else
            {
                context.OfferStart();
            }

            method.Solve(context);
            return context.Snapshot();
        }
    }

    private static void RequireLibrary(IMethod method)
    {
        if (method.NeedsOrTools && OrToolsLibrary.Fault is { } fault)
        {
            throw new InputException($"Method \"{method.Name}\" cannot run, because {fault} Or use \"auto\" or \"search\".");
        }
    }
}
