using System.CommandLine;
using System.Globalization;
using System.Text;
using Ipdsp.Runner.Outside;
using Ipdsp.Solvers;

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
            : default(int?));

    private readonly Option<string[]> parameters = new("--param")
    {
        Description = "A parameter of the method. May be repeated.",
        HelpName = "K=V",
        Arity = ArgumentArity.OneOrMore,
    };

    public static string Help()
    {
        var help = new StringBuilder("Methods, and their parameters with the defaults:\n");
        foreach (var known in MethodDescription.All)
        {
            help.Append(CultureInfo.InvariantCulture, $"  {known.Name,-13} {known.Summary}\n");
            foreach (var parameter in known.Parameters)
            {
                var standard = parameter.Spell(parameter.Default);
                help.Append(CultureInfo.InvariantCulture, $"      {$"{parameter.Name}={standard}",-24} {parameter.Summary}\n");
            }
        }

        return help.ToString();
    }

    public void AddTo(Command command)
    {
        threads.Arity = ArgumentArity.ZeroOrOne;
        Array.ForEach<Option>([method, timeLimit, seed, iterations, parameters, threads], command.Options.Add);
    }

    /// <summary>The listed solver that --method names, with the options that it takes; null for a method of ours.</summary>
    public (OutsideSolver Solver, SolveOptions Options)? ReadOutside(ParseResult parsed, string? list)
    {
        var (name, listed) = (parsed.GetValue(method), SolverList.Read(list));
        if (name is null || listed.Count == 0 || Solver.Methods.Contains(name.ToLowerInvariant()))
        {
            return null;
        }

        var solver = listed.FirstOrDefault(each => each.Name == name) ?? throw new InputException(
            $"There is no method \"{name}\". {Spelling.Suggest(name, Solver.Methods.Concat(listed.Select(each => each.Name)))}");
        solver.ProgramPath();
        var standard = new SolveOptions { TimeLimit = parsed.GetValue(timeLimit) ?? standardLimit };
        Option[] ours = [iterations, threads];
        var given = Parameters(new(name, "", solver.Parameters), parsed.GetValue(parameters) ?? []);
        return Array.Find(ours, option => parsed.GetResult(option) is { Implicit: false }) is { } other
            ? throw new InputException($"{other.Name} is not for an outside solver, which takes only the --param of its command.")
            : (solver, standard with
            {
                Method = name,
                Seed = parsed.GetValue(seed) ?? standard.Seed,
                Parameters = given.UnionBy(solver.Defaults, parameter => parameter.Key).ToDictionary(),
            });
    }

    public SolveOptions Read(ParseResult parsed)
    {
        var standard = new SolveOptions();
        var chosen = MethodDescription.Named(parsed.GetValue(method)?.ToLowerInvariant() ?? standard.Method);

        // A count of iterations is given to get the same plan on any machine, which a limit nobody asked for would undo.
        var isCounted = parsed.GetValue(iterations) is not null && (chosen.Name is "search" or "ga" || chosen.IsSequential);
        return new SolveOptions
        {
            Method = chosen.Name,
            TimeLimit = parsed.GetValue(timeLimit) ?? (isCounted ? TimeSpan.FromDays(1) : standardLimit),
            Seed = parsed.GetValue(seed) ?? standard.Seed,
            Iterations = parsed.GetValue(iterations),
            Threads = parsed.GetValue(threads) ?? (parsed.GetValue(iterations) is null ? Environment.ProcessorCount : 1),
            Parameters = Parameters(chosen, parsed.GetValue(parameters) ?? []),
        };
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
