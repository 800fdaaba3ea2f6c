using System.Globalization;

namespace Ipdsp.Solvers;

internal enum ParameterKind
{
    Whole,
    Real,
    Switch,
}

/// <summary>A setting of one method. A switch is held as 0 or 1.</summary>
internal sealed record Parameter(string Name, ParameterKind Kind, double Default, double Least, double Most, string Summary)
{
    public static Parameter Whole(string name, int standard, int least, int most, string summary) =>
        new(name, ParameterKind.Whole, standard, least, most, summary);

    public static Parameter Real(string name, double standard, double least, double most, string summary) =>
        new(name, ParameterKind.Real, standard, least, most, summary);

    public static Parameter Switch(string name, bool standard, string summary) =>
        new(name, ParameterKind.Switch, standard ? 1 : 0, 0, 1, summary);

    /// <summary>Why a method cannot take <paramref name="name"/> = <paramref name="text"/>; null if it can.</summary>
    public static string? Fault(IMethod method, string name, string text)
    {
        if (method.Parameters.FirstOrDefault(parameter => parameter.Name == name) is not { } known)
        {
            var names = method.Parameters.Select(parameter => parameter.Name);
            return $"Method \"{method.Name}\" has no parameter \"{name}\". {Spelling.Suggest(name, names)}";
        }

        var range = $"from {Figure.Of(known.Least)} to {Figure.Of(known.Most)}";
        var rule = known.Kind switch
        {
            ParameterKind.Switch => "true or false",
            ParameterKind.Whole => $"a whole number {range}",
            _ => $"a number {range}",
        };
        return known.Parse(text) is null ? $"Parameter \"{name}\" must be {rule}, but is \"{text}\"." : null;
    }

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
