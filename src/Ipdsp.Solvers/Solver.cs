namespace Ipdsp.Solvers;

/// <summary>The way in to every method.</summary>
public static class Solver
{
    /// <summary>The names of the methods.</summary>
    public static IReadOnlyList<string> Methods { get; } = [.. Catalogue.Methods.Select(method => method.Name)];

    /// <summary>Solves an instance. Cancelling returns the best plan so far, and does not throw.</summary>
    /// <returns>A plan that has passed <see cref="PlanChecker"/>, or one without routes whose status says why.</returns>
    /// <exception cref="InputException">
    /// An option is not valid, or the method does not model a rule of the instance, or cannot run on this system. Or the
    /// earlier plan does not go with the instance and <see cref="SolveOptions.Now"/>.
    /// </exception>
    public static Plan Solve(Instance instance, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        var method = Catalogue.Require(options.Method);
        return options.PlansAgain ? Replanner.Solve(method, instance, options, cancellation)
            : UsualRounds.Apply(method, instance) ? new UsualRounds(method, instance, options, cancellation).Solve()
            : method.Solve(instance, options, cancellation, method.GivesAdvice ? Advice.Add : null);
    }
}
