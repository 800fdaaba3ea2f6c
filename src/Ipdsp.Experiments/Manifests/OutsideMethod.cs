using Ipdsp.Solvers;

namespace Ipdsp.Experiments;

/// <summary>What a manifest needs to know of a solver that the host's owner has listed. It holds no command.</summary>
/// <param name="Fingerprint">Changes with its command and its files.</param>
public sealed record OutsideMethod(string Name, bool ReadsVrplib, string Fingerprint)
{
    /// <summary>The placeholders of its command that a manifest may fill.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>The values that the list gives some of them.</summary>
    public IReadOnlyDictionary<string, string> Defaults { get; init; } = new Dictionary<string, string>();

    /// <summary>Why it cannot be run.</summary>
    public string? Fault { get; init; }
}
