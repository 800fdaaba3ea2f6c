namespace Ipdsp.Solvers;

/// <summary>What help texts and manifests know of a method.</summary>
/// <param name="Name">As in <see cref="SolveOptions.Method"/>.</param>
/// <param name="Summary">One line.</param>
/// <param name="Parameters">Those of <see cref="SolveOptions.Parameters"/> that it takes.</param>
[Experimental(Unstable.Id)]
public sealed record MethodDescription(string Name, string Summary, IReadOnlyList<Parameter> Parameters)
{
    /// <summary>Every method, in the order in which help and tables list them.</summary>
    public static IReadOnlyList<MethodDescription> All { get; } = [.. Catalogue.Methods.Select(Of)];

    /// <summary>Whether it plans production and delivery one after the other, as a baseline for those that do not.</summary>
    public bool IsSequential => Method is Sequential.SequentialMethod;

    private IMethod? Method { get; init; }

    /// <summary>The method of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static MethodDescription Named(string name) => Of(Catalogue.Require(name));

    /// <summary>Why the method cannot take <paramref name="name"/> = <paramref name="text"/>; null if it can.</summary>
    public string? Fault(string name, string text) => Methods.Fault(Name, Parameters, name, text);

    /// <summary>Why the method cannot take the instance, with the rules that it lacks; null if it can.</summary>
    public string? Refusal(Instance instance) => Method?.Fault(instance);

    private static MethodDescription Of(IMethod method) =>
        new(method.Name, method.Summary, method.Parameters) { Method = method };
}
