using Ipdsp.Reports;

namespace Ipdsp.Pipeline;

/// <summary>A run that has failed, and why.</summary>
public sealed record FailedRun(string Instance, string Method, int Seed, string Message)
{
    private const int MostCauses = 10;
    private const int LongestMessage = 300;

    /// <summary>The first run for each method and message. The methods take turns, so that none hides another.</summary>
    internal static List<FailedRun>? Causes(IEnumerable<FailedRun> runs) => runs
        .Select(run => run with { Message = Print.Shortened(run.Message.ReplaceLineEndings(" "), LongestMessage) })
        .DistinctBy(run => (run.Method, run.Message))
        .GroupBy(run => run.Method).SelectMany(method => method.Index()).OrderBy(run => run.Index)
        .Select(run => run.Item).Take(MostCauses).ToList() is [_, ..] causes ? causes : null;
}
