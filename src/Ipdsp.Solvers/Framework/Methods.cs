using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers;

/// <summary>What is the same for every method: what it is refused, and the steps of a solve.</summary>
internal static class Methods
{
    /// <summary>Why the method cannot take <paramref name="name"/> = <paramref name="text"/>; null if it can.</summary>
    public static string? Fault(string method, IReadOnlyList<Parameter> parameters, string name, string text) =>
        parameters.FirstOrDefault(parameter => parameter.Name == name) is { } known
            ? known.Fault(text)
            : $"Method \"{method}\" has no parameter \"{name}\". {Spelling.Suggest(name, parameters.Select(each => each.Name))}";

    /// <summary>Why the method cannot take the instance, with the rules that it does not keep; null if it can.</summary>
    public static string? Fault(this IMethod method, Instance instance)
    {
        var lacking = instance.Rules & ~(instance.IsWorkingDay && method is IDayMethod days ? days.DayRules : Rules.Paper);
        var where = (lacking & Rules.Paper) == Rules.None ? "" : " on a working day";
        return lacking == Rules.None
            ? method.Refusal(instance)
            : $"Method \"{method.Name}\" does not model {RuleTable.Names(lacking)}{where}. Use \"auto\" or \"search\".";
    }

    /// <exception cref="InputException">The method cannot take the instance or the options.</exception>
    public static void Require(this IMethod method, Instance instance, SolveOptions options)
    {
        if ((FaultOf(options) ?? method.Fault(instance) ?? method.Fault(options)) is { } fault)
        {
            throw new InputException(fault);
        }
    }

    /// <param name="method">Is not called if the screen shows that there is no plan.</param>
    /// <param name="instance">A working day, or one of the paper's model.</param>
    /// <param name="options">Their name of a method is not read.</param>
    /// <param name="cancellation">Ends the solve with the best plan so far.</param>
    /// <param name="advise">Is called if there is no plan, and is told whether the screen has shown that.</param>
    /// <exception cref="InputException">The method cannot take the instance or the options, or cannot run here.</exception>
    public static Plan Solve(
        this IMethod method, Instance instance, SolveOptions options, CancellationToken cancellation,
        Action<MethodContext, bool>? advise = null)
    {
        method.Require(instance, options);
        if (SingleVehicles.NamedIn(instance).Any(vehicle => instance.TypeOf(vehicle.Type)!.Count != 1))
        {
            return method.SolveWithSingles(instance, options, advise, cancellation);
        }

        options = options with { IsAdvised = advise is not null };
        using MethodContext context = instance.IsWorkingDay
            ? new DayContext(instance, method, options, cancellation)
            : new SolveContext(instance, method, options, cancellation);
        if (method.NeedsOrTools && OrToolsLibrary.Fault is { } cause)
        {
            throw new InputException($"Method \"{method.Name}\" cannot run, because {cause} Or use \"auto\" or \"search\".");
        }

        var reason = context.Screen();
        if (reason is null)
        {
            context.OfferStart();
            context.Run(method);
        }
        else
        {
            context.ProveInfeasible(reason);
        }

        if (context.Snapshot().Cost is null)
        {
            advise?.Invoke(context, reason is not null);
        }

        return context.Snapshot();
    }

    private static Plan SolveWithSingles(
        this IMethod method, Instance instance, SolveOptions options, Action<MethodContext, bool>? advise,
        CancellationToken cancellation)
    {
        var fleet = new SingleVehicles(instance, SingleVehicles.NamedIn(instance));
        (Plan? Inner, Plan? Outer) last = default;

        // Progress hands over the same routes for as long as only the bound moves.
        Plan Outward(Plan inner)
        {
            var isKnown = inner.Cost is not null && ReferenceEquals(inner.Routes, last.Inner?.Routes);
            last = (inner, isKnown ? inner with { Routes = last.Outer!.Routes, Breaks = last.Outer.Breaks }
                : fleet.Outward(inner));
            return isKnown || inner.Cost is null || PlanChecker.Check(instance, last.Outer).Faults is not [var fault, ..]
                ? last.Outer
                : throw new InvalidOperationException($"Method \"{method.Name}\" made a plan that cannot stand: {fault}");
        }

        return Outward(method.Solve(
            fleet.Day,
            options with
            {
                Start = options.Start is null ? null : fleet.Inward(options.Start),
                Progress = options.Progress is { } report ? plan => report(Outward(plan)) : null,
            },
            cancellation, advise));
    }

    private static string? Fault(this IMethod method, SolveOptions options) =>
        options.Parameters.Select(given => Fault(method.Name, method.Parameters, given.Key, given.Value))
            .FirstOrDefault(fault => fault is not null);

    private static string? FaultOf(SolveOptions options) =>
        options.TimeLimit <= TimeSpan.Zero || options.Threads < 1 || options.Iterations < 0
            ? "The time limit and the threads must be above 0, and the iterations not below 0."
            : null;
}
