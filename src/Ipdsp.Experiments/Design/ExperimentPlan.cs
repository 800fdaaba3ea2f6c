namespace Ipdsp.Experiments;

/// <summary>A manifest with its instances frozen. The runs follow from it, so they need not be stored.</summary>
/// <param name="Seed">The seed of each method's first repetition; later ones count up from it.</param>
public sealed record ExperimentPlan(
    string Name, string Build, int Seed, IReadOnlyList<InstanceInfo> Instances, IReadOnlyList<MethodEntry> Methods)
{
    /// <summary>Every run's rows are held in memory to make the tables.</summary>
    public const int MostRuns = 100_000;

    private const string CurrentFormat = "ipdsp-experiment/1";

    [JsonPropertyOrder(-1)]
    public string Format { get; } = CurrentFormat;

    /// <summary>The factors by which tables set the instances apart; null for the NSL alone.</summary>
    public IReadOnlyList<string>? GroupBy { get; init; }

    /// <summary>The gaps, in percent, to which times are measured; null for the usual ones.</summary>
    public IReadOnlyList<double>? Targets { get; init; }

    /// <summary>Ascending.</summary>
    internal IReadOnlyList<double> TargetGaps => Targets ?? [0, 1];

    [JsonIgnore]
    public int RunCount => Instances.Sum(RunsOn);

    /// <summary>By instance, then method, then repetition, so that partial results already compare the methods.</summary>
    [JsonIgnore]
    public IEnumerable<Run> Runs => RunsFrom(0);

    /// <exception cref="InvalidDataException">The plan is damaged, or of another format.</exception>
    public static ExperimentPlan FromJson(ReadOnlySpan<byte> json) => StoredJson.Read<ExperimentPlan>(json, CurrentFormat);

    public byte[] ToJson() => StoredJson.Write(this);

    public Run RunAt(int index) => RunsFrom(index).First();

    private int RunsOn(InstanceInfo instance) =>
        Methods.Where(method => method.RunsOn(instance)).Sum(method => method.Repetitions);

    private IEnumerable<Run> RunsFrom(int first)
    {
        var (index, ofKind) =
            (0, Instances.DistinctBy(instance => instance.IsDay).ToDictionary(instance => instance.IsDay, RunsOn));
        foreach (var instance in Instances)
        {
            if (index + ofKind[instance.IsDay] <= first)
            {
                index += ofKind[instance.IsDay];
                continue;
            }

            foreach (var method in Methods.Where(method => method.RunsOn(instance)))
            {
                for (var repetition = Math.Max(0, first - index); repetition < method.Repetitions; repetition++)
                {
                    yield return new Run(index + repetition, instance, method, Seed + repetition, Build);
                }

                index += method.Repetitions;
            }
        }
    }
}
