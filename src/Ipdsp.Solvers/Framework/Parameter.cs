using System.Globalization;

namespace Ipdsp.Solvers;

/// <summary>The values that a parameter takes.</summary>
[Experimental(Unstable.Id)]
public enum ParameterKind
{
    /// <summary>Whole numbers.</summary>
    Whole,

    /// <summary>Any numbers.</summary>
    Real,

    /// <summary>True or false.</summary>
    Switch,

    /// <summary>One of some words.</summary>
    Choice,
}

/// <summary>A setting of one method. A switch is held as 0 or 1, and a choice as the index of its word.</summary>
[Experimental(Unstable.Id)]
public sealed record Parameter(string Name, ParameterKind Kind, double Default, double Least, double Most, string Summary)
{
    /// <summary>Those of a choice.</summary>
    public IReadOnlyList<string> Words { get; init; } = [];

    /// <summary>A choice among words, of which the first is the default.</summary>
    public static Parameter Choice(string name, IReadOnlyList<string> words, string summary) =>
        new(name, ParameterKind.Choice, 0, 0, words.Count - 1, summary) { Words = words };

    internal static Parameter Whole(string name, int standard, int least, int most, string summary) =>
        new(name, ParameterKind.Whole, standard, least, most, summary);

    internal static Parameter Real(string name, double standard, double least, double most, string summary) =>
        new(name, ParameterKind.Real, standard, least, most, summary);

    internal static Parameter Switch(string name, bool standard, string summary) =>
        new(name, ParameterKind.Switch, standard ? 1 : 0, 0, 1, summary);

    /// <summary>Why the text is no value of this parameter; null if it is one.</summary>
    public string? Fault(string text)
    {
        var range = $"from {Figure.Of(Least)} to {Figure.Of(Most)}";
        var rule = Kind switch
        {
            ParameterKind.Switch => "true or false",
            ParameterKind.Choice => $"one of {Prose.List(Words)}",
            ParameterKind.Whole => $"a whole number {range}",
            _ => $"a number {range}",
        };
        return Parse(text) is null ? $"Parameter \"{Name}\" must be {rule}, but is \"{text}\"." : null;
    }

    /// <summary>Null if the text is no value of this parameter.</summary>
    public double? Parse(string text)
    {
        if (Kind == ParameterKind.Choice)
        {
            return Words.ToList().IndexOf(text) is >= 0 and var index ? index : null;
        }

        if (Kind == ParameterKind.Switch && bool.TryParse(text, out var on))
        {
            return on ? 1 : 0;
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && value >= Least && value <= Most && (Kind == ParameterKind.Real || double.IsInteger(value)) ? value : null;
    }

    /// <summary>A value in one spelling, so that 1e3 and 1000 make the same run.</summary>
    public string Spell(double value) => Kind switch
    {
        ParameterKind.Choice => Words[(int)value],
        ParameterKind.Switch => value > 0 ? "true" : "false",
        _ => value.ToString("R", CultureInfo.InvariantCulture),
    };
}
