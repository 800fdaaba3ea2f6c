using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers;

/// <summary>A method that also plans working days. Any other is refused for one.</summary>
internal interface IDayMethod : IMethod
{
    /// <summary>The rules that it keeps on a working day.</summary>
    Rules DayRules { get; }

    /// <summary>Is called even when the day is already proven infeasible, so that the method may say more.</summary>
    void Solve(DayContext context);
}
