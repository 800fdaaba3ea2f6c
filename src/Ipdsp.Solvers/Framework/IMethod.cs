namespace Ipdsp.Solvers;

/// <summary>A way to solve the problem. It holds no state; all that it finds goes to the context.</summary>
internal interface IMethod
{
    string Name { get; }

    /// <summary>One line for help texts.</summary>
    string Summary { get; }

    IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>Whether it is refused where <see cref="OrToolsLibrary"/> cannot be loaded.</summary>
    bool NeedsOrTools => false;

    /// <summary>Whether the time that it leaves without a plan goes to finding out what would give one.</summary>
    bool GivesAdvice => false;

    /// <summary>Why it cannot take an instance whose rules it knows; null if it can.</summary>
    string? Refusal(Instance instance) => null;

    /// <summary>Works until it is done or <see cref="MethodContext.ShouldStop"/>.</summary>
    void Solve(SolveContext context);
}
