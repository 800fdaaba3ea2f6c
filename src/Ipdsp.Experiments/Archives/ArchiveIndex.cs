namespace Ipdsp.Experiments;

/// <summary>The file that says what an archive holds.</summary>
/// <param name="WrittenBy">The build that made the archive and its tables, which need not be that of the runs.</param>
/// <param name="InstanceFiles">For each instance of the plan, its path in the archive.</param>
/// <param name="IsCancelled">Whether the runs that it lacks were cancelled, and not still to come.</param>
public sealed record ArchiveIndex(string WrittenBy, ExperimentPlan Plan, IReadOnlyList<string> InstanceFiles, bool IsCancelled)
{
    public const string FileName = "archive.json";

    private const string CurrentFormat = "ipdsp-archive/1";

    [JsonPropertyOrder(-1)]
    public string Format { get; } = CurrentFormat;

    /// <exception cref="InputException">It is damaged, or of another format.</exception>
    public static ArchiveIndex Read(byte[] json, string fileName)
    {
        try
        {
            var index = StoredJson.Read<ArchiveIndex>(json, CurrentFormat);
            return index.IsWhole()
                ? index
                : throw new InputException($"{fileName}: It does not list the instances and the methods of an experiment.");
        }
        catch (InvalidDataException fault)
        {
            throw new InputException($"{fileName}: {fault.Message}", fault);
        }
    }

    private static bool IsWhole(MethodEntry? method) =>
        method is { Name: not null, Repetitions: > 0, TimeLimits: [_, ..], Parameters: not null };

    private static bool AreNamedOnce<T>(IReadOnlyList<T>? items, Func<T, string?> name) =>
        items is [_, ..] && items.Select(name).OfType<string>().Distinct().Count() == items.Count;

    // Unlike a plan in storage, it has been in other hands.
    private bool IsWhole() => Plan is { Name: not null, Build: not null, Targets: not [] }
        && AreNamedOnce(Plan.Instances, instance => instance is { Hash: not null } ? instance.Name : null)
        && AreNamedOnce(Plan.Methods, method => IsWhole(method) ? method.Label : null)
        && Plan.Instances.Count == InstanceFiles?.Count(file => file is not null)
        && Plan.Instances.Count * Plan.Methods.Sum(method => (double)method.Repetitions) <= ExperimentPlan.MostRuns;
}
