using System.Collections.Immutable;
using Ipdsp.Solvers;

namespace Ipdsp.Experiments;

/// <summary>Reads a manifest's methods, each a name or an object, and holds them to the catalogue and the host's list.</summary>
internal static class MethodEntryReader
{
    public const double ShortestLimit = 0.001;
    public const double LongestLimit = 3600;

    /// <summary>Each limit is a row for every run, and a column of the gap table.</summary>
    private const int MostLimits = 50;

    private const string Iterations = "iterations";

    private static readonly Dictionary<string, string> NoParameters = [];
    private static readonly Dictionary<string, bool> IsForDays = new() { ["paper"] = false, ["days"] = true };

    public static List<Stated> ReadAll(JsonField root, IReadOnlyList<OutsideMethod> outside)
    {
        var entries = root["methods"].AtLeastOne();
        var allHaveTheirOwn = entries.Count > 0 && entries.All(entry => !entry["timeLimits"].IsMissing);
        var shared = allHaveTheirOwn && root["timeLimits"].IsMissing ? [] : ReadLimits(root["timeLimits"]);
        var perCustomers = root["perCustomers"].Whole(1, Limits.Customers);
        return [.. entries.Select(entry => Read(entry, shared, perCustomers, outside)).OfType<Stated>()];
    }

    /// <summary>A method for each combination of each entry's grid.</summary>
    public static List<MethodEntry> Combine(List<Stated> entries)
    {
        var (methods, labels) = (new List<MethodEntry>(), new HashSet<string>());
        foreach (var (entry, stated, grid) in entries)
        {
            var family = grid.Names.Any() ? stated.Label : null;
            var combined = grid.Combinations(stated)
                .Select(point => point.Value with { Label = stated.Label + point.Suffix, Levels = point.Levels, Family = family })
                .ToList();
            methods.AddRange(combined);
            var own = combined.Select(method => method.Label).Union([stated.Label]);
            if (own.FirstOrDefault(label => !labels.Add(label)) is { } taken)
            {
                entry.Fault($"An earlier method is called {Quote.Of(taken)} too. Give each a \"label\" of its own.");
            }
        }

        return methods;
    }

    private static Stated? Read(JsonField entry, double[] sharedLimits, int? perCustomers, IReadOnlyList<OutsideMethod> outside)
    {
        if (entry.Kind is not (JsonValueKind.String or JsonValueKind.Object))
        {
            entry.Breaks("must be the name of a method, or an object with a \"name\"");
            return null;
        }

        var field = entry.Kind == JsonValueKind.String
            ? entry
            : entry.AllowKeys("name", "label", "repetitions", "parameters", "grid", "timeLimits", Iterations, "only")["name"]
                .Required();
        var (name, label) = (field.Name(), entry["label"].Name());
        var repetitions = entry["repetitions"].Whole(1, ExperimentPlan.MostRuns) ?? 1;
        var limits = entry["timeLimits"].IsMissing ? sharedLimits : ReadLimits(entry["timeLimits"]);
        var (iterations, onDays) = (ReadIterations(entry[Iterations]), entry["only"].Choice(IsForDays));
        if (name is null)
        {
            return null;
        }

        var method = new MethodEntry(name, label ?? name, repetitions, limits, NoParameters, iterations)
        { OnDays = onDays, PerCustomers = perCustomers };
        if (MethodDescription.All.FirstOrDefault(known => known.Name == name) is { } own)
        {
            return WithParameters(method, own, entry);
        }

        if (outside.FirstOrDefault(listed => listed.Name == name) is { } solver)
        {
            return WithParameters(Outside(method, solver, entry), new(name, "", solver.Parameters), entry);
        }

        var suggestion = Spelling.Suggest(name, Solver.Methods.Concat(outside.Select(listed => listed.Name)));
        var hint = Spelling.Nearest(name, Solver.Methods) is null ? " An outside solver must be in the host's --solvers." : "";
        field.Fault($"There is no method \"{name}\". {suggestion}{hint}");
        return null;
    }

    // A manifest chooses an outside solver's instance, seed and seconds, and the values of its placeholders.
    private static MethodEntry Outside(MethodEntry method, OutsideMethod solver, JsonField entry)
    {
        if (!entry[Iterations].IsMissing)
        {
            entry[Iterations].Fault(
                $"{Quote.Of(solver.Name)} is an outside solver, which takes only the parameters of its command.");
        }

        if (solver.Fault is { } fault)
        {
            entry.Fault(fault);
        }

        return method with { Fingerprint = solver.Fingerprint, ReadsVrplib = solver.ReadsVrplib, Parameters = solver.Defaults };
    }

    private static long? ReadIterations(JsonField field) => (long?)field.Number(
        count => double.IsInteger(count) && count is >= 1 and <= 1e15, "must be a whole number from 1 to 1e15");

    private static double[] ReadLimits(JsonField field)
    {
        var limits = field.OneOrMore(limit => limit.Number(
            seconds => seconds is >= ShortestLimit and <= LongestLimit,
            "must be a number of seconds from 0.001 to the limit of 3,600"));
        if (limits.Count > MostLimits)
        {
            field.Fault($"There are {limits.Count} time limits, but the limit is {MostLimits}.");
        }

        // Tables tell limits apart by their first six decimals.
        return [.. limits.Select(limit => Math.Round(limit, 6)).Distinct().Order()];
    }

    private static Stated WithParameters(MethodEntry method, MethodDescription description, JsonField entry)
    {
        bool Counts(string key) => key == Iterations && method.Fingerprint is null;
        Grid<MethodEntry>.Level? Level(string key, JsonField field) =>
            Counts(key) ? IterationsLevel(field) : ParameterLevel(description, key, field);

        var levels = entry["parameters"].Members().Select(member => ParameterLevel(description, member.Key!, member));
        var settled = levels.OfType<Grid<MethodEntry>.Level>().Aggregate(method, (before, level) => level.Apply(before));
        string[] keys = [.. description.Parameters.Select(parameter => parameter.Name), .. new[] { Iterations }.Where(Counts)];
        return new(entry, settled, new(entry["grid"], keys, key => Counts(key) ? entry[key] : entry["parameters"][key], Level));
    }

    private static Grid<MethodEntry>.Level? IterationsLevel(JsonField field) => ReadIterations(field) is { } count
        ? new(Invariant($"{count}"), method => method with { Iterations = count })
        : null;

    private static Grid<MethodEntry>.Level? ParameterLevel(MethodDescription description, string name, JsonField field)
    {
        if ((field.Kind == JsonValueKind.Null ? "null" : field.Scalar()) is not { } text)
        {
            return null;
        }

        if (description.Fault(name, text) is { } fault)
        {
            field.Fault(fault);
            return null;
        }

        var parameter = description.Parameters.First(known => known.Name == name);
        var value = parameter.Spell(parameter.Parse(text)!.Value);
        return new(value, method => method with
        {
            Parameters = method.Parameters.ToImmutableSortedDictionary(StringComparer.Ordinal).SetItem(name, value),
        });
    }

    /// <summary>An entry before the combinations of its grid are spelt out, of which there may be too many.</summary>
    public sealed record Stated(JsonField Entry, MethodEntry Method, Grid<MethodEntry> Grid);
}
