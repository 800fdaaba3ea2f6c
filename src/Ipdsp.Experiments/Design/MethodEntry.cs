using Ipdsp.Solvers;

namespace Ipdsp.Experiments;

/// <summary>A method with its settings, under the label by which the tables know it.</summary>
/// <param name="TimeLimits">In seconds, ascending: the method's own, or else the manifest's.</param>
/// <param name="Parameters">Each value as it would be typed after <c>--param</c>.</param>
public sealed record MethodEntry(
    string Name,
    string Label,
    int Repetitions,
    IReadOnlyList<double> TimeLimits,
    IReadOnlyDictionary<string, string> Parameters,
    long? Iterations = null)
{
    /// <summary>The limits are for so many customers, and grow with an instance; null if they are the same for all.</summary>
    public int? PerCustomers { get; init; }

    /// <summary>True if it runs on working days only, false if only on the paper's model; null for every instance.</summary>
    public bool? OnDays { get; init; }

    /// <summary>That of an <see cref="OutsideMethod"/>; null for one of ours.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>Of its entry's grid.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Levels Levels { get; init; }

    /// <summary>The label that it shares with the other combinations of its grid; null without one.</summary>
    public string? Family { get; init; }

    /// <summary>Whether it plans production and delivery one after the other.</summary>
    [JsonIgnore]
    public bool IsSequential => Fingerprint is null && MethodDescription.All.Any(ours => ours.Name == Name && ours.IsSequential);

    /// <summary>Whether it is an outside solver that is handed VRPLIB.</summary>
    internal bool ReadsVrplib { get; init; }

    public bool RunsOn(InstanceInfo instance) => (OnDays ?? instance.IsDay) == instance.IsDay;

    /// <summary>The seconds that one of the <see cref="TimeLimits"/> comes to on an instance.</summary>
    public double Seconds(double limit, InstanceInfo instance) =>
        PerCustomers is { } per ? Math.Round(limit * instance.Customers / per, 6) : limit;

    internal string? Refusal(Instance instance) => Fingerprint is null ? MethodDescription.Named(Name).Refusal(instance)
        : ReadsVrplib ? VrplibWriter.Refusal(Name, instance)
        : null;
}
