using System.Text.Json;
using System.Text.RegularExpressions;

namespace Ipdsp.Runner.Outside;

/// <summary>
/// The parameters of an outside solver. A placeholder takes numbers. It takes words only if the list names them, since a
/// command may hand its arguments to a shell, or take one for a script.
/// </summary>
internal static partial class Placeholders
{
    /// <param name="command">The program and its arguments.</param>
    /// <param name="declared">For some placeholders: a default, or the words of which the first is.</param>
    public static (List<Parameter> Parameters, Dictionary<string, string> Defaults) Read(List<string> command, JsonField declared)
    {
        var names = command.SelectMany(word => Placeholder().Matches(word)).Select(match => match.Groups[1].Value)
            .Except(OutsideSolver.Fields).ToList();
        foreach (var unused in declared.Members().Where(member => !names.Contains(member.Key!)))
        {
            unused.Fault(OutsideSolver.Fields.Contains(unused.Key)
                ? "Ipdsp fills this placeholder itself. Give the parameter another name."
                : $"The command has no placeholder {{{unused.Key}}}.");
        }

        var parameters = names.ConvertAll(name => Read(name, declared[name]));
        return (parameters, parameters.Where(parameter => !declared[parameter.Name].IsMissing)
            .ToDictionary(parameter => parameter.Name, parameter => parameter.Spell(parameter.Default)));
    }

    private static Parameter Read(string name, JsonField declared) => declared.Kind switch
    {
        JsonValueKind.True or JsonValueKind.False =>
            new(name, ParameterKind.Switch, declared.Boolean() == true ? 1 : 0, 0, 1, ""),
        JsonValueKind.Array when declared.Items() is [_, ..] words => Parameter.Choice(name, [.. words.Select(Word)], ""),
        _ => new(name, ParameterKind.Real, Number(declared) ?? 0, -1e15, 1e15, ""),
    };

    private static double? Number(JsonField declared) =>
        declared.Number(
            number => Math.Abs(number) <= 1e15, "must be a number, true, false, or a list of the words that it takes");

    private static string Word(JsonField field)
    {
        var word = field.Scalar() ?? "";
        if (field.IsMissing || word.Any(char.IsControl))
        {
            field.Breaks("must be one line of text");
        }

        return word;
    }

    // Neither a shell's ${NAME} nor a pattern's {2}.
    [GeneratedRegex(@"(?<!\$)\{([A-Za-z]\w*)\}")]
    private static partial Regex Placeholder();
}
