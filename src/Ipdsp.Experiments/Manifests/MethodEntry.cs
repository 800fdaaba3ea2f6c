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
    long? Iterations = null);
