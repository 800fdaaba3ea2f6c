using System.Security.Cryptography;

namespace Ipdsp.Experiments;

/// <summary>Turns a manifest into a plan. Instances are read or generated one at a time, so any number of them fits.</summary>
public sealed class ExperimentPlanner(IReadOnlyList<MethodEntry> methods, Func<InstanceInfo, byte[], Task> freeze)
{
    private readonly OrderedDictionary<string, (InstanceInfo Info, string Origin)> instances = [];
    private readonly List<string> faults = [];
    private readonly HashSet<string> told = [];

    /// <param name="freeze">Is handed each instance as JSON, to keep under its hash.</param>
    /// <param name="warn">Is told what the readers and the generator assumed or changed.</param>
    /// <param name="roads">Serves the instances that do not say how long travel takes.</param>
    /// <exception cref="InputException">The manifest or its instances have faults; the message lists them all.</exception>
    public static async Task<ExperimentPlan> PlanAsync(
        string name,
        Manifest manifest,
        IInstanceFiles files,
        string build,
        Func<InstanceInfo, byte[], Task> freeze,
        Action<string>? warn = null,
        RoadServer? roads = null,
        CancellationToken cancellation = default)
    {
        var planner = new ExperimentPlanner(manifest.Methods, freeze);
        var loader = new InstanceLoader(files, planner.faults, planner.AddAsync, warn, roads, cancellation);
        planner.faults.AddRange(manifest.Faults);
        if (manifest.TooManyRuns(await loader.CountAsync(manifest.Instances)) is { } tooMany)
        {
            manifest.ThrowIfAny([.. planner.faults, tooMany]);
        }

        // Under options that could not be read, a file would only show faults that it does not have.
        foreach (var source in manifest.Faults.Count == 0 ? manifest.Instances : [])
        {
            await loader.AddAllAsync(source);
        }

        manifest.ThrowIfAny([.. planner.faults.Distinct()]);
        InstanceInfo[] all = [.. planner.instances.Values.Select(entry => entry.Info)];
        return new ExperimentPlan(name, build, manifest.Seed, all, [.. manifest.Methods.Where(method => all.Any(method.RunsOn))])
        {
            GroupBy = manifest.GroupBy.Count > 0 ? manifest.GroupBy : UsualFactors(all),
            Targets = manifest.Targets,
        };
    }

    // No two levels of a grid are pooled. An NSL that a grid changes is no longer the nominal one, and would pool nothing.
    private static List<string>? UsualFactors(InstanceInfo[] instances)
    {
        var names = instances.SelectMany(instance => instance.Levels).Select(level => level.Key).Distinct().ToList();
        var ofGrids = names.FindAll(name => name is not (Factor.Trade or Factor.InstanceSeed));
        var hasNsl =
            instances.Any(instance => instance.Nsl is not null) && !ofGrids.Exists(name => name is "shelfLife" or "timePerUnit");
        return ofGrids.Count == 0
            ? null
            : [.. hasNsl ? [Factor.Nsl] : Array.Empty<string>(), .. names.Intersect([Factor.Trade]), .. ofGrids];
    }

    // The NSL is a measure of the paper's model.
    private static double? NominalNsl(Instance instance, bool isDay)
    {
        var measured = isDay ? double.NaN : NormalisedShelfLife.Of(instance).FromProductionStart;
        return instance.NominalNsl ?? (double.IsFinite(measured) ? Math.Round(measured, 2) : null);
    }

    private static string? OutOfRange(MethodEntry method, InstanceInfo instance) => method.TimeLimits.Any(limit =>
        method.Seconds(limit, instance) is < MethodEntryReader.ShortestLimit or > MethodEntryReader.LongestLimit)
            ? $"With \"perCustomers\", a limit of {Quote.Of(method.Label)} is not between 0.001 and 3,600 s."
            : null;

    /// <summary>An instance that two entries both name is run once.</summary>
    private async Task AddAsync(Instance instance, string origin, Func<InstanceInfo, InstanceInfo> describe)
    {
        var json = InstanceFile.ToBytes(instance);
        var hash = Convert.ToHexStringLower(SHA256.HashData(json));
        var isDay = instance.IsWorkingDay;
        var info = describe(new(instance.Name, hash, instance.Customers.Count, NominalNsl(instance, isDay)) { IsDay = isDay });

        // Each refusal is told once, for the first instance that earns it.
        var refusals = methods.Where(method => method.RunsOn(info))
            .Select(method => method.Refusal(instance) ?? OutOfRange(method, info))
            .DefaultIfEmpty("Every method is \"only\" for the other model.").OfType<string>();
        faults.AddRange(refusals.Where(told.Add).Select(refusal => $"$.methods: For {Quote.Of(instance.Name)}: {refusal}"));
        if (instances.TryAdd(info.Name, (info, origin)))
        {
            await (faults.Count == 0 ? freeze(info, json) : Task.CompletedTask);
        }
        else if (instances[info.Name] is var earlier && earlier.Info.Hash != info.Hash)
        {
            throw new InputException(
                $"{origin} and {earlier.Origin} give two different instances the name {Quote.Of(info.Name)}. "
                + "Rename a file, or give its entry a \"suffix\".");
        }
        else
        {
            instances[info.Name] = (earlier.Info with { Listed = earlier.Info.Listed ?? info.Listed }, earlier.Origin);
        }
    }
}
