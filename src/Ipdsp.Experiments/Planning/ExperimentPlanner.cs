using System.Security.Cryptography;
using Ipdsp.Core.Formats;
using Ipdsp.Solvers;

namespace Ipdsp.Experiments;

/// <summary>Turns a manifest into a plan. Instances are read or generated one at a time, so any number of them fits.</summary>
public sealed class ExperimentPlanner
{
    private readonly IReadOnlyList<MethodEntry> methods;
    private readonly IInstanceFiles files;
    private readonly Func<InstanceInfo, byte[], Task> freeze;
    private readonly Action<string>? warn;
    private readonly CancellationToken cancellation;
    private readonly OrderedDictionary<string, (InstanceInfo Info, string Origin)> instances = [];
    private readonly List<string> faults = [];
    private readonly HashSet<string> told = [];

    private ExperimentPlanner(
        IReadOnlyList<MethodEntry> methods, IInstanceFiles files, Func<InstanceInfo, byte[], Task> freeze, Action<string>? warn,
        CancellationToken cancellation) =>
        (this.methods, this.files, this.freeze, this.warn, this.cancellation) = (methods, files, freeze, warn, cancellation);

    /// <param name="freeze">Is handed each instance as JSON, to keep under its hash.</param>
    /// <param name="warn">Is told what the readers and the generator assumed or changed.</param>
    /// <exception cref="InputException">The manifest or its instances have faults; the message lists them all.</exception>
    public static async Task<ExperimentPlan> PlanAsync(
        string name,
        Manifest manifest,
        IInstanceFiles files,
        string build,
        Func<InstanceInfo, byte[], Task> freeze,
        Action<string>? warn = null,
        CancellationToken cancellation = default)
    {
        var planner = new ExperimentPlanner(manifest.Methods, files, freeze, warn, cancellation);
        planner.faults.AddRange(manifest.Faults);
        var matches = await planner.MatchAsync(manifest.Instances.OfType<FileSource>());
        var count = matches.Sum(match => match.Value.Count)
            + manifest.Instances.OfType<GeneratedSource>().Sum(source => source.Count);
        if (manifest.Faults.Count == 0 && manifest.TooManyRuns(count) is { } tooMany)
        {
            manifest.ThrowIfAny([.. planner.faults, $"$: {tooMany}"]);
        }

        // Under options that could not be read, a file would only show faults that it does not have.
        foreach (var source in manifest.Faults.Count == 0 ? manifest.Instances : [])
        {
            await (source is FileSource file
                ? planner.ReadAsync(file, matches[file])
                : planner.GenerateAsync((GeneratedSource)source));
        }

        manifest.ThrowIfAny(planner.faults);
        return new ExperimentPlan(
            name, build, manifest.Seed, [.. planner.instances.Values.Select(entry => entry.Info)], manifest.Methods);
    }

    private static double? NominalNsl(Instance instance)
    {
        var measured = instance.IsWorkingDay ? double.NaN : NormalisedShelfLife.Of(instance).FromProductionStart;
        return instance.NominalNsl ?? (double.IsFinite(measured) ? Math.Round(measured, 2) : null);
    }

    private async Task<Dictionary<FileSource, List<string>>> MatchAsync(IEnumerable<FileSource> sources)
    {
        var matches = new Dictionary<FileSource, List<string>>();
        foreach (var source in sources)
        {
            var paths = matches[source] = [];
            await NotingFaultsAsync($"{source.JsonPath}.files", async () =>
            {
                // A pattern such as *.csv also matches the tables of travel and vehicles that lie beside the sheets.
                paths.AddRange((await files.MatchAsync(source.Pattern, cancellation))
                    .Where(path => !source.Options.Files().Contains(path))
                    .Order(StringComparer.Ordinal));
                if (paths.Count == 0)
                {
                    throw new InputException($"No file matches \"{Quote.Printable(source.Pattern)}\".");
                }
            });
        }

        return matches;
    }

    private async Task ReadAsync(FileSource source, List<string> paths)
    {
        var (others, options) = (new Dictionary<string, byte[]>(), source.Options);
        foreach (var other in options.Files())
        {
            var key = other == options.Matrix ? "matrix" : other == options.Fleet ? "fleet" : "distances";
            await NotingFaultsAsync($"{source.JsonPath}.{key}", async () => others[other] =
                await files.ReadAsync(other, cancellation));
        }

        foreach (var path in options.Files().All(others.ContainsKey) ? paths : [])
        {
            await NotingFaultsAsync($"{source.JsonPath}.files", async () =>
            {
                var instance =
                    InstanceFile.ReadContent(await files.ReadAsync(path, cancellation), path, options, others, warn);
                await AddAsync(
                    instance.WithName(Path.GetFileNameWithoutExtension(path.Replace('\\', '/')) + source.Suffix), path);
            });
        }
    }

    private async Task GenerateAsync(GeneratedSource source)
    {
        var recipes = from size in source.Customers from nsl in source.Nsls from seed in source.Seeds select (size, nsl, seed);
        foreach (var (size, nsl, seed) in recipes)
        {
            await NotingFaultsAsync(
                source.JsonPath,
                () => AddAsync(InstanceGenerator.Generate(size, nsl, seed, source.AsDrawn, warn), source.JsonPath));
        }

        var days = from trade in source.Trades from size in source.Customers from seed in source.Seeds select (trade, size, seed);
        foreach (var (trade, size, seed) in days)
        {
            await NotingFaultsAsync(source.JsonPath, () => AddAsync(DayGenerator.Generate(trade, size, seed), source.JsonPath));
        }
    }

    /// <summary>An instance that two entries both name is run once.</summary>
    private async Task AddAsync(Instance instance, string origin)
    {
        // Each refusal is told once, for the first instance that earns it.
        var refusals = methods.Select(method => MethodDescription.Named(method.Name).Refusal(instance)).OfType<string>();
        faults.AddRange(refusals.Where(told.Add).Select(refusal => $"$.methods: For {Quote.Of(instance.Name)}: {refusal}"));
        using var content = new MemoryStream();
        InstanceFile.Write(instance, content);
        var json = content.ToArray();
        var info = new InstanceInfo(
            instance.Name, Convert.ToHexStringLower(SHA256.HashData(json)), instance.Customers.Count, NominalNsl(instance));
        if (instances.TryAdd(info.Name, (info, origin)))
        {
            await (faults.Count == 0 ? freeze(info, json) : Task.CompletedTask);
        }
        else if (instances[info.Name] is var earlier && earlier.Info != info)
        {
            throw new InputException(
                $"{origin} and {earlier.Origin} give two different instances the name {Quote.Of(info.Name)}. "
                + "Rename a file, or give its entry a \"suffix\".");
        }
    }

    private async Task NotingFaultsAsync(string jsonPath, Func<Task> step)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            await step();
        }
        catch (InputException fault)
        {
            var cure = fault.Cures.Count == 0 ? "" : $" Beside \"files\", try {InstanceOptionsJson.Write(fault.Cures)}.";
            faults.Add($"{jsonPath}: {fault.Message.ReplaceLineEndings(" ")}{cure}");
        }
    }
}
