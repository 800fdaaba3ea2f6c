namespace Ipdsp.Solvers.Sequential;

/// <summary>Which of the waiting orders a free line takes.</summary>
internal enum DispatchRule
{
    /// <summary>The one that must leave soonest to arrive before its window closes. Without windows, the furthest.</summary>
    Due,

    /// <summary>The first in the list of orders.</summary>
    Listed,

    /// <summary>The first on a walk from the plant that always goes on to the nearest customer.</summary>
    Nearest,
}
