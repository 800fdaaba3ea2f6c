using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Ipdsp.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal class ToolCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    /// <summary>Lines of help between the options and the examples.</summary>
    protected virtual IEnumerable<string> Appendix => [];

    public sealed class HelpWithExamples : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new HelpAction().Invoke(parseResult);
            var command = (ToolCommand)parseResult.CommandResult.Command;
            List<string> lines = [.. command.Appendix, "Examples:", .. command.Examples.Select(example => $"  {example}")];
            lines.ForEach(parseResult.InvocationConfiguration.Output.WriteLine);
            return ExitCode.Done;
        }
    }
}
