using Ipdsp.Core.Formats.Sheets;

namespace Ipdsp.Cli.Solving;

/// <summary>The instance file and the options for reading it, which every command on one instance takes.</summary>
internal sealed class InstanceArguments
{
    private readonly (Setting Setting, Option<string[]> Option)[] flags = [.. Setting.All.Select(each => (each, OptionOf(each)))];
    private readonly RoadArguments roads = new();
    private readonly Option<bool> keepAnswers =
        Flag.Switch("--keep-answers", "For a sheet: keeps these options for every sheet in its folder that has the same header.");

    public Argument<string> File { get; } = new("INSTANCE")
    {
        Description =
            "A sheet of orders (CSV or xlsx), JSON, or a file of VROOM, VRPLIB, Solomon or the paper; - for standard input.",
    };

    /// <summary>What the last read said of its input.</summary>
    public List<string> Warnings { get; } = [];

    public List<string> Reading { get; } = [];

    /// <summary>The routing server that the last read could ask; null if none is named.</summary>
    public RoadServer? Server { get; private set; }

    public Option[] Flags => [.. flags.Select(flag => flag.Option), roads.Option, keepAnswers];

    public static InputFile Open(string path) =>
        path == "-" ? InputFile.FromStream(Console.OpenStandardInput(), "stdin") : InputFile.FromPath(path);

    public InstanceOptions Options(ParseResult parsed) => Setting.Parse(Given(parsed));

    /// <summary>The files that are read, which no output may replace.</summary>
    public IEnumerable<string> Paths(ParseResult parsed) =>
        Options(parsed).Files().Append(parsed.GetValue(File)).OfType<string>();

    /// <summary>Reads the instance, and prints how it was read and the reader's warnings.</summary>
    /// <param name="setting">Reads the environment.</param>
    /// <param name="cancellation">Ends the wait for a large file, or for a pipe.</param>
    /// <param name="adjust">Fills in what the command does not need from the user.</param>
    public (Instance Instance, InstanceFormat Format) Read(
        ParseResult parsed,
        Func<string, string?> setting,
        CancellationToken cancellation,
        Func<InstanceOptions, InstanceOptions>? adjust = null)
    {
        Server = roads.Server(parsed, setting, isForOneInput: true, cancellation);
        var reading = Task.Run(() => ReadNow(parsed, adjust), CancellationToken.None);
        Task.WaitAny([reading], cancellation);
        Reading.Concat(Warnings).ToList().ForEach(parsed.InvocationConfiguration.Error.WriteLine);
        return reading.GetAwaiter().GetResult();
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

    private List<OptionValue> Given(ParseResult parsed) =>
        [.. flags.SelectMany(flag => parsed.GetValue(flag.Option) ?? [], (flag, text) =>
            new OptionValue(flag.Setting.Key, text))];

    private (Instance, InstanceFormat) ReadNow(ParseResult parsed, Func<InstanceOptions, InstanceOptions>? adjust)
    {
        var (given, path) = (Options(parsed), parsed.GetValue(File)!);
        var (file, keeps) = (Open(path), parsed.GetValue(keepAnswers));
        var answers = given.Answers
            ?? (path == "-" ? null : Path.Combine(Path.GetDirectoryName(path) ?? "", Setting.AnswersFileName));
        var isSheet = InstanceFile.FormatOf(file) == InstanceFormat.Sheet;
        if (keeps && (!isSheet || answers is null))
        {
            throw new InputException(isSheet ? "--keep-answers needs --answers FILE for standard input."
                : $"{path}: --keep-answers is for a sheet of orders, and this file is none.");
        }

        var options = given with { Answers = isSheet && Path.Exists(answers) ? answers : keeps ? null : given.Answers };
        var instance = InstanceFile.ReadInput(
            file, (adjust?.Invoke(options) ?? options) with { Roads = Server }, Open, Warnings.Add, Reading.Add);
        if (keeps)
        {
            Keep(parsed, file, options, answers!);
        }

        return (instance, InstanceFile.FormatOf(file));
    }

    private void Keep(ParseResult parsed, InputFile sheet, InstanceOptions options, string path)
    {
        var given = Given(parsed).Where(option => option.Key != "answers").ToLookup(KeptAnswers.CanKeep);
        var (own, earlier) = (OwnFiles.Beside(path, "kept answers"), options.Answers is null ? null : Open(path));
        if (earlier is not null)
        {
            // One that was copied here loses nothing by being written again.
            own.Recognise(path, Encoding.UTF8.GetBytes(KeptAnswers.Rewrite(earlier)));
        }

        own.Write(path, Encoding.UTF8.GetBytes(KeptAnswers.Add(earlier, sheet, options, [.. given[true]])));
        parsed.InvocationConfiguration.Error.WriteLine($"The answers are kept in {path}, for every sheet with this header." +
            (given[false].Any() ? $" {new Answer("These are not, so give them each time", [.. given[false]])}" : ""));
    }
}
