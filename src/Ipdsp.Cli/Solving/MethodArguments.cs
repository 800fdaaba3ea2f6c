using System.Globalization;
using Ipdsp.Runner.Outside;

namespace Ipdsp.Cli.Solving;

/// <summary>The options that choose a method and set it up.</summary>
internal sealed class MethodArguments(TimeSpan standardLimit, string limitHelp)
{
    private readonly Option<string> method = Flag.Text("--method", "One of the methods below; auto by default.", "METHOD");
    private readonly Option<TimeSpan?> timeLimit = Flag.Seconds("--time-limit", limitHelp);
    private readonly Option<int?> seed = Flag.Whole("--seed", "Seeds every random choice; 1 by default.", least: int.MinValue);

    private readonly Option<long?> iterations = Flag.Of(
        "--iterations",
        "Stops a heuristic after so many, so that the same seed gives the same plan.",
        "N",
        "must be a whole number, not below 0",
        text => long.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= 0 ? count : default(long?));

    private readonly Option<int?> threads = Flag.Of(
        "--threads",
        "How many cores to use; all of them by default, but one with --iterations.",
        "N",
        "must be a whole number from 1 to 1,024, or all",
        text => text is "" or "0" or "all" ? Environment.ProcessorCount
            : int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count is > 0 and <= 1024 ? count
            : default(int?),
        ArgumentArity.ZeroOrOne);

    private readonly Option<string[]> parameters = Flag.Repeated("--param", "A parameter of the method.", "K=V");

    public Option[] Flags => [method, timeLimit, seed, iterations, parameters, threads];

    public static IEnumerable<string> Help() =>
    [
        "Methods, and their parameters with the defaults:",
        .. MethodDescription.All.SelectMany(known => known.Parameters
            .Select(parameter => $"      {$"{parameter.Name}={parameter.Spell(parameter.Default)}",-24} {parameter.Summary}")
            .Prepend($"  {known.Name,-13} {known.Summary}")),
        "",
    ];

    /// <returns>With the listed solver that --method names, if it is none of our methods.</returns>
    public (SolveOptions Options, OutsideSolver? Outside) Read(ParseResult parsed, IReadOnlyList<OutsideSolver> listed)
    {
        var standard = new SolveOptions();
        var (name, count) = (parsed.GetValue(method) ?? standard.Method, parsed.GetValue(iterations));
        var outside = listed is [] || Solver.Methods.Contains(name.ToLowerInvariant()) ? null : Outside(name, listed);
        var chosen = outside is null ? MethodDescription.Named(name.ToLowerInvariant()) : new(name, "", outside.Parameters);
        var given = Parameters(chosen, parsed.GetValue(parameters) ?? []);
        if (outside is not null && Flag.FirstGiven(parsed, iterations, threads) is { } other)
        {
            throw new InputException($"{other.Name} is not for an outside solver, which takes only the --param of its command.");
        }

        // A count of iterations is given to get the same plan on any machine, which a limit nobody asked for would undo.
        var isCounted = count is not null && (chosen.Name is "search" or "ga" || chosen.IsSequential);
        var options = new SolveOptions
        {
            Method = chosen.Name,
            TimeLimit = parsed.GetValue(timeLimit) ?? (isCounted ? TimeSpan.FromDays(1) : standardLimit),
            Seed = parsed.GetValue(seed) ?? standard.Seed,
            Iterations = count,
            Threads = parsed.GetValue(threads) ?? (count is null ? Environment.ProcessorCount : 1),
            Parameters = outside is null ? given : given.UnionBy(outside.Defaults, parameter => parameter.Key).ToDictionary(),
        };
        return (options, outside);
    }

    /// <summary>Whether the user has said how long to search.</summary>
    public bool IsLimited(ParseResult parsed) => Flag.FirstGiven(parsed, timeLimit, iterations) is not null;

    private static OutsideSolver Outside(string name, IReadOnlyList<OutsideSolver> listed)
    {
        var solver = listed.FirstOrDefault(each => each.Name == name) ?? throw new InputException(
            $"There is no method \"{name}\". {Spelling.Suggest(name, Solver.Methods.Concat(listed.Select(each => each.Name)))}");

        // A missing program is bad input, and not a failed run.
        solver.ProgramPath();
        return solver;
    }

    private static Dictionary<string, string> Parameters(MethodDescription chosen, string[] pairs)
    {
        var values = new Dictionary<string, string>();
        foreach (var pair in pairs)
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var text])
            {
                throw new InputException($"--param must be NAME=VALUE, but is {Quote.Of(pair)}.");
            }

            values[name] = chosen.Fault(name, text) is { } fault ? throw new InputException(fault) : text;
        }

        return values;
    }
}
