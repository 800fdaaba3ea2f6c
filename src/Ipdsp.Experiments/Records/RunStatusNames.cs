namespace Ipdsp.Experiments;

/// <summary>The spelling of each status in records and tables.</summary>
internal static class RunStatusNames
{
    public static IReadOnlyList<string> All { get; } = [.. Enum.GetValues<RunStatus>().Select(Name)];

    public static string Name(this RunStatus status) => status switch
    {
        RunStatus.Optimal => "optimal",
        RunStatus.Feasible => "feasible",
        RunStatus.NoSolution => "no-solution",
        RunStatus.Infeasible => "infeasible",
        RunStatus.Failed => "failed",
        RunStatus.Cancelled => "cancelled",
        RunStatus.Pending => "pending",
        _ => throw new ArgumentOutOfRangeException(nameof(status)),
    };

    public static RunStatus? Parse(string name) =>
        Enum.TryParse<RunStatus>(name.Replace("-", "", StringComparison.Ordinal), ignoreCase: true, out var status)
        && Enum.IsDefined(status)
        && status.Name().Equals(name, StringComparison.OrdinalIgnoreCase)
            ? status
            : null;
}
