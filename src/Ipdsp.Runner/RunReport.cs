using System.Text.Json;
using Ipdsp.Runner.Processes;

namespace Ipdsp.Runner;

/// <summary>
/// One line from a runner to its host: what has happened since the last. The first says that the clock has started.
/// </summary>
public sealed class RunReport
{
    /// <summary>
    /// Follows each run on the runner's error stream, which the host may read long after the run's last report.
    /// </summary>
    public const char EndOfErrorOutput = '\u001e';

    // Native solvers may print on the same stream.
    private const string Mark = "ipdsp-report ";

    public List<RunStep> Steps { get; set; } = [];

    /// <summary>The customers of each route of the best plan that came in time, if it has changed.</summary>
    public string[][]? Routes { get; set; }

    /// <summary>
    /// With <see cref="Routes"/> that do not imply their times: the whole plan, as JSON. Or a fallback, at the end.
    /// </summary>
    public string? DayPlan { get; set; }

    /// <summary>What an outside solver's processes have used so far.</summary>
    public Usage? Usage { get; set; }

    /// <summary>Set in the last report.</summary>
    public RunEnd? End { get; set; }

    public string ToLine() => $"\n{Mark}{JsonSerializer.Serialize(this, RunnerJson.Default.RunReport)}\n";

    /// <returns>Null for other output, and for a line that the runner's death cut short.</returns>
    public static RunReport? FromLine(string line)
    {
        try
        {
            return line.StartsWith(Mark, StringComparison.Ordinal)
                ? JsonSerializer.Deserialize(line.AsSpan(Mark.Length), RunnerJson.Default.RunReport)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
