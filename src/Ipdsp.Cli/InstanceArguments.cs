using System.CommandLine;

namespace Ipdsp.Cli;

/// <summary>The instance file and the options for reading it, which every command on one instance takes.</summary>
internal sealed class InstanceArguments
{
    private readonly (Setting Setting, Option<string[]> Option)[] flags = [.. Setting.All.Select(each => (each, OptionOf(each)))];

    public Argument<string> File { get; } = new("INSTANCE")
    {
        Description =
            "A sheet of orders (CSV or xlsx), JSON, or a file of VROOM, VRPLIB, Solomon or the paper; - for standard input.",
    };

    /// <summary>What the last read said of its input.</summary>
    public List<string> Warnings { get; } = [];

    public List<string> Reading { get; } = [];

    public static InputFile Open(string path) =>
        path == "-" ? InputFile.FromStream(Console.OpenStandardInput(), "stdin") : InputFile.FromPath(path);

    public void AddTo(Command command)
    {
        command.Arguments.Insert(0, File);
        Array.ForEach(flags, flag => command.Options.Add(flag.Option));
    }

    public InstanceOptions Options(ParseResult parsed) => flags.Aggregate(new InstanceOptions(), (options, flag) =>
        (parsed.GetValue(flag.Option) ?? []).Aggregate(options, (before, text) => flag.Setting.Apply(before, text)!));

    /// <summary>The files that are read, which no output may replace.</summary>
    public IEnumerable<string> Paths(ParseResult parsed) =>
        Options(parsed).Files().Append(parsed.GetValue(File)).OfType<string>();

    /// <summary>Reads the instance, and prints how it was read and the reader's warnings.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="adjust">Fills in what the command does not need from the user.</param>
    public (Instance Instance, InstanceFormat Format) Read(
        ParseResult parsed, Func<InstanceOptions, InstanceOptions>? adjust = null)
    {
        var (options, file) = (Options(parsed), Open(parsed.GetValue(File)!));
        try
        {
            var instance = InstanceFile.ReadInput(file, adjust?.Invoke(options) ?? options, Open, Warnings.Add, Reading.Add);
            return (instance, InstanceFile.FormatOf(file));
        }
        finally
        {
            Reading.Concat(Warnings).ToList().ForEach(parsed.InvocationConfiguration.Error.WriteLine);
        }
    }

    private static Option<string[]> OptionOf(Setting setting)
    {
        var option = new Option<string[]>(setting.Flag)
        {
            Description = setting.Help,
            HelpName = setting.Value,
            Arity = setting.Repeats ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne,
            CustomParser = result => [.. result.Tokens.Select(token => token.Value)],
        };
        option.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => setting.Apply(new(), token.Value) is null))
            {
                result.AddError($"{setting.Flag} {setting.Rule}, but is {Quote.Of(token.Value)}.");
            }
        });
        return option;
    }
}
