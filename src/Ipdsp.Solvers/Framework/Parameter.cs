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
}

/// <summary>A setting of one method. A switch is held as 0 or 1.</summary>
[Experimental(Unstable.Id)]
public sealed record Parameter(string Name, ParameterKind Kind, double Default, double Least, double Most, string Summary)
{
    internal static Parameter Whole(string name, int standard, int least, int most, string summary) =>
        new(name, ParameterKind.Whole, standard, least, most, summary);

    internal static Parameter Real(string name, double standard, double least, double most, string summary) =>
        new(name, ParameterKind.Real, standard, least, most, summary);

    internal static Parameter Switch(string name, bool standard, string summary) =>
        new(name, ParameterKind.Switch, standard ? 1 : 0, 0, 1, summary);

    internal string? Fault(string text)
    {
        var range = $"from {Figure.Of(Least)} to {Figure.Of(Most)}";
        var rule = Kind switch
        {
            ParameterKind.Switch => "true or false",
            ParameterKind.Whole => $"a whole number {range}",
            _ => $"a number {range}",
        };
        return Parse(text) is null ? $"Parameter \"{Name}\" must be {rule}, but is \"{text}\"." : null;
    }

    /// <summary>Null if the text is no value of this parameter.</summary>
    public double? Parse(string text)
    {
        if (Kind == ParameterKind.Switch && bool.TryParse(text, out var on))
        {
            return on ? 1 : 0;
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && value >= Least && value <= Most && (Kind == ParameterKind.Real || double.IsInteger(value)) ? value : null;
    }
}
