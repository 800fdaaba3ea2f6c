namespace Ipdsp.Experiments;

/// <summary>An experiment as its author states it: which instances, which methods, and for how long.</summary>
/// <param name="FileName">What messages call the manifest.</param>
/// <param name="Faults">Each as "JSON path: cause". With any, the other members hold only what could be read.</param>
/// <param name="GroupBy">The factors by which tables set the instances apart; empty for the usual ones.</param>
/// <param name="Targets">The gaps, in percent, to which times are measured; null for the usual ones.</param>
/// <param name="RunsPerInstance">Past the limit on runs, the methods do not hold the combinations that this counts.</param>
/// <param name="LargestGrid">The place of the grid with the most combinations, or that of the whole manifest.</param>
public sealed record Manifest(
    string FileName, IReadOnlyList<InstanceSource> Instances, IReadOnlyList<MethodEntry> Methods, int Seed,
    IReadOnlyList<string> Faults, IReadOnlyList<string> GroupBy, IReadOnlyList<double>? Targets, double RunsPerInstance,
    string LargestGrid)
{
    private const int MostFaultsListed = 200; // More would be one fault repeated, and bury the first.

    /// <summary>The fault, with its path, if the methods cannot be run on so many instances.</summary>
    internal string? TooManyRuns(double instances) =>
        Math.Max(1, instances) * Math.Max(1, RunsPerInstance) is > ExperimentPlan.MostRuns and var runs
            ? Invariant(
                $"{LargestGrid}: This makes {runs:N0} runs, but the limit is {ExperimentPlan.MostRuns:N0}. Split the experiment.")
            : null;

    /// <exception cref="InputException">There are faults; the message lists them, one a line.</exception>
    public void ThrowIfAny(IReadOnlyList<string> faults)
    {
        if (faults.Count > 0)
        {
            var count = faults.Count < MostFaultsListed ? $"{faults.Count}" : $"at least {MostFaultsListed}";
            throw new InputException(faults.Count == 1
                ? $"{FileName}: {faults[0]}"
                : $"{FileName}: There are {count} faults.\n  {string.Join("\n  ", faults.Take(MostFaultsListed))}");
        }
    }
}
