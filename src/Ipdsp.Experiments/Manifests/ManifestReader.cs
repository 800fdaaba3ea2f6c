namespace Ipdsp.Experiments;

/// <summary>Reads ipdsp-manifest/1. It goes on past a fault, so that all of them can be mended in one go.</summary>
public static class ManifestReader
{
    public const int MostBytes = 1024 * 1024;

    /// <summary>Each is a plot.</summary>
    private const int MostTargets = 8;

    /// <summary>Leaves the faults on the manifest, for the planner to report together with those of the instances.</summary>
    /// <exception cref="InputException">The content is too large, is not JSON, or is of another format.</exception>
    public static Manifest Parse(byte[] content, string fileName, IReadOnlyList<OutsideMethod>? outside = null)
    {
        if (content.Length > MostBytes)
        {
            throw new InputException($"{fileName}: The manifest is over the limit of 1 MB. Name instances by a pattern.");
        }

        var root = JsonField.Parse(InputFile.FromBytes(content, fileName));
        root.RequireFormat("ipdsp-manifest/1");
        root.AllowKeys(
            "$schema", "format", "description", "instances", "methods", "timeLimits", "perCustomers", "seed", "groupBy",
            "targets");
        root["description"].Text();
        InstanceSource[] sources = [.. root["instances"].AtLeastOne().Select(InstanceSourceReader.Read).OfType<InstanceSource>()];
        var methods = MethodEntryReader.ReadAll(root, outside ?? []);
        var runsPerInstance = methods.Sum(entry => entry.Grid.Count * entry.Method.Repetitions);
        var grids = sources.OfType<VariedSource>().Select(source => (source.Grid.JsonPath, source.Grid.Count))
            .Concat(methods.Select(entry => (entry.Grid.JsonPath, entry.Grid.Count)));
        var combined = runsPerInstance <= ExperimentPlan.MostRuns ? MethodEntryReader.Combine(methods) : [];
        var seed = root["seed"].Whole(0, int.MaxValue - ExperimentPlan.MostRuns) ?? 1;
        var (groupBy, targets) = (ReadGroupBy(root["groupBy"], sources, methods), ReadTargets(root["targets"]));
        var largestGrid = grids.Prepend((JsonPath: "$", Count: 1)).MaxBy(grid => grid.Count).JsonPath;
        return new(fileName, sources, combined, seed, [.. root.Faults], groupBy, targets, runsPerInstance, largestGrid);
    }

    // No table pools methods, so a method's factor may be named and changes nothing.
    private static List<string> ReadGroupBy(JsonField field, InstanceSource[] sources, List<MethodEntryReader.Stated> methods)
    {
        List<string> ofInstances =
        [
            Factor.Customers, Factor.Nsl, .. sources.OfType<VariedSource>().SelectMany(source => source.Grid.Names),
            .. sources.Any(source => source is not FileSource) ? [Factor.Trade, Factor.InstanceSeed] : Array.Empty<string>(),
            .. sources.Any(source => source is ArchivedSource) ? InstanceOptionsJson.Keys : [],
        ];
        List<string> known = [.. ofInstances.Union(methods.SelectMany(method => method.Grid.Names))];
        var named = field.IsMissing ? [] : field.OneOrMore();
        foreach (var stray in named.Where(item => item.Text() is { } name && !known.Contains(name)))
        {
            stray.Fault($"There is no factor {Quote.Of(stray.Text())}. {Spelling.Suggest(stray.Text()!, known)}");
        }

        return [.. named.Select(item => item.Text()).OfType<string>().Intersect(ofInstances)];
    }

    private static double[]? ReadTargets(JsonField field)
    {
        var targets = field.IsMissing ? null
            : field.OneOrMore(gap => gap.Number(percent => percent is >= 0 and <= 100, "must be a gap from 0 to 100 percent"));
        if (targets?.Count > MostTargets)
        {
            field.Fault($"There are {targets.Count} targets, but the limit is {MostTargets}.");
        }

        return targets?.Order().ToArray();
    }
}
