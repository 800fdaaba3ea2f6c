namespace Ipdsp.Pipeline;

/// <summary>A run that has failed, and why.</summary>
public sealed record FailedRun(string Instance, string Method, int Seed, string Message)
{
    private const int MostCauses = 10;
    private const int LongestMessage = 300;

    /// <summary>The first run for each method and message.</summary>
    internal static List<FailedRun>? Causes(IEnumerable<FailedRun> runs)
    {
        var different = runs
            .Select(run => run with { Message = Print.Shortened(run.Message.ReplaceLineEndings(" "), LongestMessage) })
            .DistinctBy(run => (run.Method, run.Message));
        return InTurns(different, run => run.Method).Take(MostCauses).ToList() is [_, ..] causes ? causes : null;
    }

    /// <summary>The methods take turns, so that none hides another when the list is cut.</summary>
    internal static IEnumerable<T> InTurns<T>(IEnumerable<T> runs, Func<T, string> methodOf) =>
        runs.GroupBy(methodOf).SelectMany(method => method.Index()).OrderBy(run => run.Index).Select(run => run.Item);
}
