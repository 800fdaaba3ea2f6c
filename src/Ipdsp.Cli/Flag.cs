using System.CommandLine;
using System.Globalization;

namespace Ipdsp.Cli;

/// <summary>Options that check their own value, and say what they wanted.</summary>
internal static class Flag
{
    public static Option<double?> Amount(string name, string help, string value = "N") =>
        Of(name, help, value, Limits.AmountRule, text => Number(text) is >= 0 and var amount ? amount : default(double?));

    public static Option<double?> Positive(string name, string help, string value = "N") =>
        Of(name, help, value, "must be a number above 0", text => Number(text) is > 0 and var amount ? amount : default(double?));

    public static Option<int?> Whole(string name, string help, int least, int most = int.MaxValue) => Of(
        name,
        help,
        "N",
        FormattableString.Invariant($"must be a whole number from {least:N0} to {most:N0}"),
        text => int.TryParse(text, CultureInfo.InvariantCulture, out var whole) && whole >= least && whole <= most
            ? whole
            : default(int?));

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

    public static Option<bool> Switch(string name, string help) => new(name) { Description = help, Arity = ArgumentArity.Zero };

    public static Option<T?> Of<T>(string name, string help, string value, string rule, Func<string, T?> parse)
        where T : struct => new(name)
        {
            Description = help,
            HelpName = value,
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

    private static double? Number(string text) =>
        Duration.Parse(text) is { HasUnit: false } bare ? bare.Value : null;
}
