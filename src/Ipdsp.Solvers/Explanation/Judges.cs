using Ipdsp.Solvers.Exact;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers;

internal static class Judges
{
    /// <summary>The method that can best tell whether a changed instance has a plan. It explains nothing itself.</summary>
    public static IMethod Strongest() =>
        OrToolsLibrary.Fault is null ? new ExactMethod(new() { Explains = false }) : new SearchMethod();
}
