using System.Globalization;

namespace Ipdsp.Cli;

/// <summary>Options that check their own value, and say what they wanted.</summary>
internal static class Flag
{
    public static Option<double?> Positive(string name, string help, string value) => Of(
        name,
        help,
        value,
        "must be a number above 0",
        text => Duration.Parse(text) is { HasUnit: false, Value: > 0 } bare ? bare.Value : default(double?));

    public static Option<int?> Whole(string name, string help, int least, int most = int.MaxValue) => Of(
        name,
        help,
        "N",
        FormattableString.Invariant($"must be a whole number from {least:N0} to {most:N0}"),
        text => int.TryParse(text, CultureInfo.InvariantCulture, out var whole) && whole >= least && whole <= most
            ? whole
            : default(int?));

    public static Option<int?> Cores() => Whole("--cores", "Runs to solve at once, up to one per core. [default: all cores]", 1);

    public static Option<string> Solvers() => Text(
        "--solvers",
        $"A list of outside solvers, whose names then serve as methods. [default: ${PipelineSettings.SolversName}]",
        "FILE");

    public static Option<Duration?> Time(string name, string help) => Of(name, help, "DURATION", Duration.Rule, Duration.Parse);

    /// <summary>A bare number is seconds here.</summary>
    public static Option<TimeSpan?> Seconds(string name, string help) => Of(
        name,
        help,
        "SECONDS",
        "must be a number of seconds above 0, or a duration such as 5min",
        text => Duration.Parse(text) is { Value: > 0 } time
            ? TimeSpan.FromSeconds(Math.Clamp(time.HasUnit ? 60 * time.Value : time.Value, 1e-6, 1e9))
            : default(TimeSpan?));

    public static Option<T?> Choice<T>(string name, string help, IReadOnlyDictionary<string, T> choices)
        where T : struct, Enum
    {
        var words = string.Join('|', choices.Values.Distinct().Select(choices.WordFor));
        return Of(
            name,
            help,
            words,
            $"must be one of {words}",
            text => choices.TryGetValue(text.ToLowerInvariant(), out var choice) ? choice : default(T?));
    }

    public static Option<string> Text(string name, string help, string value) =>
        new(name) { Description = help, HelpName = value };

    public static Option<string[]> Repeated(string name, string help, string value) =>
        new(name) { Description = $"{help} May be repeated.", HelpName = value, Arity = ArgumentArity.OneOrMore };

    /// <summary>The first of these that the command line has.</summary>
    public static Option? FirstGiven(ParseResult parsed, params Option[] options) =>
        Array.Find(options, option => parsed.GetResult(option) is { Implicit: false });

    public static Option<bool> Switch(string name, string help) => new(name) { Description = help, Arity = ArgumentArity.Zero };

    public static Option<T?> Of<T>(
        string name, string help, string value, string rule, Func<string, T?> parse, ArgumentArity? arity = null)
        where T : struct => new(name)
        {
            Description = help,
            HelpName = value,
            Arity = arity ?? ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var text = result.Tokens is [var token, ..] ? token.Value : "";
                var parsed = parse(text);
                if (parsed is null)
                {
                    result.AddError($"{name} {rule}, but is {Quote.Of(text)}.");
                }

                return parsed;
            },
        };
}
