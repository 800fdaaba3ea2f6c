using Ipdsp.Pipeline;
using Ipdsp.Runner.Outside;

namespace Ipdsp.Cli;

/// <summary>The --solvers option: the list of the outside solvers that may be started.</summary>
internal sealed class SolversOption : Option<string>
{
    public SolversOption()
        : base("--solvers")
    {
        HelpName = "FILE";
        Description = $"A list of outside solvers, whose names then serve as methods. [default: ${PipelineSettings.SolversName}]";
    }

    /// <returns>The full path; null if none is given.</returns>
    /// <exception cref="InputException">The list is missing or faulty.</exception>
    public string? Find(ParseResult parsed)
    {
        if ((parsed.GetValue(this) ?? Environment.GetEnvironmentVariable(PipelineSettings.SolversName)) is not [_, ..] path)
        {
            return null;
        }

        SolverList.Read(path);
        return Path.GetFullPath(path);
    }
}
