using System.Text.Json.Serialization;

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
            return index is { Plan: { Instances.Count: > 0, Methods.Count: > 0 } plan, InstanceFiles: not null }
                && plan.Instances.Count == index.InstanceFiles.Count
                && plan.Instances.Count * plan.Methods.Sum(method => (double)method.Repetitions) <= Manifest.MostRuns
                ? index
                : throw new InputException($"{fileName}: It does not list the instances and the methods of an experiment.");
        }
        catch (InvalidDataException fault)
        {
            throw new InputException($"{fileName}: {fault.Message}", fault);
        }
    }
}
