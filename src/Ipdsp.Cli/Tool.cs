using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Ipdsp.Cli.Control;
using Ipdsp.Cli.Solving;

namespace Ipdsp.Cli;

/// <summary>The commands, and what becomes of their faults.</summary>
internal static class Tool
{
    public static ToolCommand Create() => new(
        "ipdsp",
        "Plans the production and delivery of perishable goods, and benchmarks methods that do so.",
        "ipdsp run examples/quickstart.json",
        "ipdsp solve orders.csv --shelf-life 2h --capacity 150 --out plan.html",
        "ipdsp solve --help")
    {
        new HelpOption { Action = new ToolCommand.HelpWithExamples() },
        new VersionOption(),

        // Experiments.
        new RunCommand(),
        new ServeCommand(),
        new SubmitCommand(),
        new StatusCommand(),
        new CancelCommand(),
        new DownloadCommand(),
        new VerifyCommand(),
        new CompareCommand(),
        new Import.ImportCommand(),

        // Nights.
        new TrendCommand(),
        new AcceptCommand(),
        new UnpinCommand(),
        new UnscheduleCommand(),
        new PruneCommand(),

        // One instance.
        new TemplateCommand(),
        new SolveCommand(),
        new CheckCommand(),
        new SweepCommand(),
        new RiskCommand(),
        new GenerateCommand(),
        new NslCommand(),
    };

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        var error = terminal.Error;
        try
        {
            // A file whose name starts with @ is a file, not a list of more arguments.
            var parsed = Create().Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction)
            {
                throw new InputException(Misuse(parsed));
            }

            return await parsed.InvokeAsync(terminal, cancellation);
        }
        catch (InputException fault)
        {
            error.WriteLine(fault.Questions.Count == 0 ? fault.Message : $"{fault.Message}\n{SuggestedCommand.Of(args, fault)}");
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            error.WriteLine("Interrupted.");
            return ExitCode.Failed;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            error.WriteLine(fault.Message);
            return ExitCode.Crashed;
        }
        catch (Exception fault)
        {
            error.WriteLine(
                $"Ipdsp failed, through no fault of yours. Please report this, with the command that you ran.\n{fault}");
            return ExitCode.Crashed;
        }
    }

    private static string Misuse(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var isRoot = command.Subcommands.Count > 0;
        var options = command.Options.Select(option => option.Name).ToList();

        // A misspelt option is taken for a file name if one is still wanted, and the real file name is blamed.
        var stray = parsed.Tokens.Select(token => token.Value.Split('=')[0])
            .FirstOrDefault(
                word => word.StartsWith("--", StringComparison.Ordinal) && word.Length > 2 && !options.Contains(word));
        var cause = isRoot && parsed.UnmatchedTokens is [[not '-', ..] name, ..]
            ? $"There is no command {Quote.Of(name)}. {Spelling.Suggest(name, command.Subcommands.Select(known => known.Name))}"
            : stray is not null ? $"There is no option {Quote.Of(stray)}. {Spelling.Suggest(stray, options)}"
            : string.Join('\n', parsed.Errors.Select(fault => fault.Message));
        return $"{cause}\nSee \"ipdsp {(isRoot ? "" : $"{command.Name} ")}--help\".";
    }
}
