using System.CommandLine;

namespace Ipdsp.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal sealed class ToolCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    /// <summary>More help, which is worked out only when it is asked for.</summary>
    public Func<string>? Appendix { get; init; }
}
