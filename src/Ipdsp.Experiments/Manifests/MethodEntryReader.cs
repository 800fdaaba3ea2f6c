using System.Globalization;
using System.Text.Json;
using Ipdsp.Core.Formats;
using Ipdsp.Solvers;

namespace Ipdsp.Experiments;

/// <summary>Reads a manifest's methods, each a name or an object, and holds them to the catalogue and the host's list.</summary>
internal static class MethodEntryReader
{
    public const double ShortestLimit = 0.001;
    public const double LongestLimit = 3600;

    /// <summary>Each limit is a row for every run, and a column of the gap table.</summary>
    private const int MostLimits = 50;

    private static readonly Dictionary<string, bool> IsForDays = new() { ["paper"] = false, ["days"] = true };

    public static IReadOnlyList<MethodEntry> ReadAll(JsonField root, IReadOnlyList<OutsideMethod> outside)
    {
        var entries = root["methods"].AtLeastOne();
        var allHaveTheirOwn = entries.Count > 0 && entries.All(entry => !entry["timeLimits"].IsMissing);
        var shared = allHaveTheirOwn && root["timeLimits"].IsMissing ? [] : ReadLimits(root["timeLimits"]);
        var (methods, labels) = (new List<MethodEntry>(), new HashSet<string>());
        var perCustomers = root["perCustomers"].Whole(1, Limits.Customers);
        foreach (var entry in entries)
        {
            if (Read(entry, shared, outside) is not { } method)
            {
                continue;
            }

            methods.Add(method with { PerCustomers = perCustomers, OnDays = entry["only"].Choice(IsForDays) });
            if (!labels.Add(method.Label))
            {
                entry.Fault($"An earlier method is called {Quote.Of(method.Label)} too. Give each a \"label\" of its own.");
            }
        }

        return methods;
    }

    private static MethodEntry? Read(JsonField entry, IReadOnlyList<double> sharedLimits, IReadOnlyList<OutsideMethod> outside)
    {
        if (entry.Kind is not (JsonValueKind.String or JsonValueKind.Object))
        {
            entry.Breaks("must be the name of a method, or an object with a \"name\"");
            return null;
        }

        var field = entry.Kind == JsonValueKind.String
            ? entry
            : entry.AllowKeys("name", "label", "repetitions", "parameters", "timeLimits", "iterations", "only")["name"]
                .Required();
        var (name, label) = (field.Name(), entry["label"].Name());
        var repetitions = entry["repetitions"].Whole(1, Manifest.MostRuns) ?? 1;
        var limits = entry["timeLimits"].IsMissing ? sharedLimits : ReadLimits(entry["timeLimits"]);
        var iterations = entry["iterations"].Number(
            count => double.IsInteger(count) && count is >= 1 and <= 1e15, "must be a whole number from 1 to 1e15");
        if (name is null)
        {
            return null;
        }

        var method =
            new MethodEntry(name, label ?? name, repetitions, limits, new Dictionary<string, string>(), (long?)iterations);
        if (MethodDescription.All.FirstOrDefault(known => known.Name == name) is { } own)
        {
            return method with { Parameters = ReadParameters(own, entry["parameters"]) };
        }

        if (outside.FirstOrDefault(listed => listed.Name == name) is { } solver)
        {
            return Outside(method, solver, entry);
        }

        var suggestion = Spelling.Suggest(name, Solver.Methods.Concat(outside.Select(listed => listed.Name)));
        var hint = Spelling.Nearest(name, Solver.Methods) is null ? " An outside solver must be in the host's --solvers." : "";
        field.Fault($"There is no method \"{name}\". {suggestion}{hint}");
        return null;
    }

    // A manifest chooses an outside solver's instance, seed and seconds, and nothing else of its command.
    private static MethodEntry Outside(MethodEntry method, OutsideMethod solver, JsonField entry)
    {
        foreach (var setting in entry["parameters"].Members().Append(entry["iterations"]).Where(setting => !setting.IsMissing))
        {
            setting.Fault($"{Quote.Of(solver.Name)} is an outside solver, whose settings only the host's list can state.");
        }

        if (solver.Fault is { } fault)
        {
            entry.Fault(fault);
        }

        return method with { Fingerprint = solver.Fingerprint, ReadsVrplib = solver.ReadsVrplib };
    }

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

    /// <summary>Each value in one spelling, so that 1e3 and 1000 make the same run.</summary>
    private static SortedDictionary<string, string> ReadParameters(MethodDescription method, JsonField field)
    {
        var values = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var member in field.Members())
        {
            var (name, text) = (member.Key!, member.Kind == JsonValueKind.Null ? "null" : member.Scalar());
            if (text is null)
            {
                continue;
            }

            if (method.Fault(name, text) is { } fault)
            {
                member.Fault(fault);
                continue;
            }

            var parameter = method.Parameters.First(known => known.Name == name);
            var value = parameter.Parse(text)!.Value;
            values[name] = parameter.Kind == ParameterKind.Switch
                ? (value > 0 ? "true" : "false")
                : value.ToString("R", CultureInfo.InvariantCulture);
        }

        return values;
    }
}
