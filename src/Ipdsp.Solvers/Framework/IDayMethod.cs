namespace Ipdsp.Solvers;

/// <summary>A method that also plans working days. Any other is refused for one.</summary>
internal interface IDayMethod : IMethod
{
    /// <summary>The rules that it keeps on a working day, from <see cref="RulesKept"/>.</summary>
    Rules DayRules { get; }

    void Solve(DayContext context);
}
