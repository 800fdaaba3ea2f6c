namespace Ipdsp.Runner.Outside;

/// <summary>
/// Reads ipdsp-solvers/1: the programs that a host may start. A manifest can only name them, so that whoever may write a blob
/// does not gain the right to run programs.
/// </summary>
public static class SolverList
{
    private const int LongestName = 100;

    private static readonly Dictionary<string, bool> Reads = new() { ["json"] = false, ["vrplib"] = true };
    private static readonly Dictionary<string, bool> Writes = new() { ["json"] = false, ["sol"] = true };

    /// <param name="path">Null for a host that has no list.</param>
    /// <exception cref="InputException">The file is missing or has faults; the message lists them.</exception>
    public static IReadOnlyList<OutsideSolver> Read(string? path)
    {
        if (path is null)
        {
            return [];
        }

        var root = JsonField.Parse(InputFile.FromPath(path));
        root.RequireFormat("ipdsp-solvers/1");
        root.AllowKeys("format", "description", "solvers");
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        OutsideSolver[] solvers = [.. root["solvers"].Required().Members().Select(entry => Read(entry, folder))];
        root.ThrowIfFaulty();
        return solvers;
    }

    private static OutsideSolver Read(JsonField entry, string folder)
    {
        var name = entry.AllowKeys("command", "parameters", "reads", "writes", "description").Key!;
        if (Solver.Methods.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            entry.Fault("This is the name of one of Ipdsp's own methods. Choose another.");
        }
        else if (string.IsNullOrWhiteSpace(name) || name.Length > LongestName || name.Any(char.IsControl))
        {
            entry.Fault($"A name must be one line of 1 to {LongestName} characters.");
        }

        var command = entry["command"];
        var fields = command.Kind == System.Text.Json.JsonValueKind.Array ? command.Items() : [];
        var words = fields.Select(field => Word(field, entry["parameters"])).ToList();
        if (words is [] or ["", ..] || OutsideSolver.Field().IsMatch(words[0]))
        {
            command.Breaks("""must be a list that starts with the program, such as ["./solver", "{instance}", "{plan}"]""");
        }

        var (parameters, defaults) = Placeholders.Read(words, entry["parameters"]);
        return new(name, folder, words, entry["reads"].Choice(Reads) ?? false, entry["writes"].Choice(Writes) ?? false)
        {
            Parameters = parameters,
            Defaults = defaults,
        };
    }

    // Other braces may be the program's own.
    private static string Word(JsonField field, JsonField parameters)
    {
        var word = field.Scalar() ?? "";
        if (field.IsMissing || word.Contains('\0', StringComparison.Ordinal))
        {
            field.Breaks("must be text that can be an argument");
        }

        foreach (var typed in OutsideSolver.Field().Matches(word).Select(match => match.Groups[1].Value))
        {
            if (Spelling.Nearest(typed, OutsideSolver.Fields) is { } meant && meant != typed && parameters[typed].IsMissing)
            {
                field.Fault($"There is no field {{{typed}}}. Did you mean {{{meant}}}?");
            }
        }

        return word;
    }
}
