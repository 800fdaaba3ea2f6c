using System.Globalization;
using System.Text.Json;
using Ipdsp.Core.Formats;
using Ipdsp.Solvers;

namespace Ipdsp.Experiments;

/// <summary>Reads a manifest's methods, each a name or an object, and holds them to the catalogue.</summary>
internal static class MethodEntryReader
{
    private const double ShortestLimit = 0.001;
    private const double LongestLimit = 3600;

    /// <summary>Each limit is a row for every run, and a column of the gap table.</summary>
    private const int MostLimits = 50;

    public static IReadOnlyList<MethodEntry> ReadAll(JsonField root)
    {
        var entries = root["methods"].AtLeastOne();
        var allHaveTheirOwn = entries.Count > 0 && entries.All(entry => !entry["timeLimits"].IsMissing);
        var shared = allHaveTheirOwn && root["timeLimits"].IsMissing ? [] : ReadLimits(root["timeLimits"]);
        var (methods, labels) = (new List<MethodEntry>(), new HashSet<string>());
        foreach (var entry in entries)
        {
            if (Read(entry, shared) is not { } method)
            {
                continue;
            }

            methods.Add(method);
            if (!labels.Add(method.Label))
            {
                entry.Fault($"An earlier method is called {Quote.Of(method.Label)} too. Give each a \"label\" of its own.");
            }
        }

        return methods;
    }

    private static MethodEntry? Read(JsonField entry, IReadOnlyList<double> sharedLimits)
    {
        if (entry.Kind is not (JsonValueKind.String or JsonValueKind.Object))
        {
            entry.Breaks("must be the name of a method, or an object with a \"name\"");
            return null;
        }

        var method = Find(entry.Kind == JsonValueKind.String
            ? entry
            : entry.AllowKeys("name", "label", "repetitions", "parameters", "timeLimits", "iterations")["name"].Required());
        var label = entry["label"].Name();
        var repetitions = entry["repetitions"].Whole(1, Manifest.MostRuns) ?? 1;
        var limits = entry["timeLimits"].IsMissing ? sharedLimits : ReadLimits(entry["timeLimits"]);
        var iterations = entry["iterations"].Number(
            count => double.IsInteger(count) && count is >= 1 and <= 1e15, "must be a whole number from 1 to 1e15");
        return method is null
            ? null
            : new MethodEntry(
                method.Name, label ?? method.Name, repetitions, limits, ReadParameters(method, entry["parameters"]),
                (long?)iterations);
    }

    private static MethodDescription? Find(JsonField field)
    {
        if (field.Name() is not { } name)
        {
            return null;
        }

        try
        {
            return MethodDescription.Named(name);
        }
        catch (InputException unknown)
        {
            field.Fault(unknown.Message);
            return null;
        }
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
