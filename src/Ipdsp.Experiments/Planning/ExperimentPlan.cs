using System.Text.Json.Serialization;

namespace Ipdsp.Experiments;

/// <summary>A manifest with its instances frozen. The runs follow from it, so they need not be stored.</summary>
/// <param name="Seed">The seed of each method's first repetition; later ones count up from it.</param>
public sealed record ExperimentPlan(
    string Name, string Build, int Seed, IReadOnlyList<InstanceInfo> Instances, IReadOnlyList<MethodEntry> Methods)
{
    private const string CurrentFormat = "ipdsp-experiment/1";

    [JsonPropertyOrder(-1)]
    public string Format { get; } = CurrentFormat;

    [JsonIgnore]
    public int RunCount => Instances.Count * RunsPerInstance;

    /// <summary>By instance, then method, then repetition, so that partial results already compare the methods.</summary>
    [JsonIgnore]
    public IEnumerable<Run> Runs => Enumerable.Range(0, RunCount).Select(RunAt);

    /// <summary>The most that the runs can take: each to its limit.</summary>
    [JsonIgnore]
    public double CoreHours => Instances.Count * Methods.Sum(method => method.Repetitions * method.TimeLimits[^1]) / 3600;

    private int RunsPerInstance => Methods.Sum(method => method.Repetitions);

    /// <exception cref="InvalidDataException">The plan is damaged, or of another format.</exception>
    public static ExperimentPlan FromJson(ReadOnlySpan<byte> json) => StoredJson.Read<ExperimentPlan>(json, CurrentFormat);

    public byte[] ToJson() => StoredJson.Write(this);

    public Run RunAt(int index)
    {
        var (instance, repetition) = Math.DivRem(index, RunsPerInstance);
        var method = 0;
        while (repetition >= Methods[method].Repetitions)
        {
            repetition -= Methods[method++].Repetitions;
        }

        return new Run(index, Instances[instance], Methods[method], Seed + repetition, Build);
    }
}
