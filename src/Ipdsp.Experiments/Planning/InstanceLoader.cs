namespace Ipdsp.Experiments;

/// <summary>Reads or generates the instances of a manifest's entries, and notes each fault under its entry's path.</summary>
/// <param name="add">Is handed each instance, where it came from, and what the entry knows of it.</param>
internal sealed class InstanceLoader(
    IInstanceFiles files, List<string> faults, Func<Instance, string, Func<InstanceInfo, InstanceInfo>, Task> add,
    Action<string>? warn,
    RoadServer? roads,
    CancellationToken cancellation)
{
    private const string Solution = ".sol";

    private readonly Dictionary<FileSource, List<string>> matches = [];
    private readonly Dictionary<ArchivedSource, ArchiveIndex> archives = [];
    private readonly HashSet<string> warnings = [];
    private readonly List<string> unlisted = [];
    private Dictionary<string, ListedCost?>? listed;

    /// <summary>Finds the entries' files, and reads none of their instances.</summary>
    public async Task<double> CountAsync(IReadOnlyList<InstanceSource> sources)
    {
        foreach (var source in sources.OfType<FileSource>())
        {
            await NotingFaultsAsync($"{source.JsonPath}.files", () => MatchAsync(source));
        }

        foreach (var source in sources.OfType<ArchivedSource>())
        {
            await NotingFaultsAsync(source.JsonPath, async () =>
                archives[source] = ArchiveIndex.Read(await files.ReadAsync(source.Path, cancellation), source.Path));
        }

        return matches.Sum(match => match.Key.Grid.Count * match.Value.Count)
            + archives.Values.Sum(index => index.InstanceFiles.Count)
            + sources.OfType<GeneratedSource>().Sum(source => source.Grid.Count * source.Count);
    }

    public async Task AddAllAsync(InstanceSource source)
    {
        listed = null;
        unlisted.Clear();
        if (source.BestKnown is var (table, jsonPath))
        {
            await NotingFaultsAsync(
                jsonPath, async () => listed = ListedCosts.FromTable(await files.ReadAsync(table, cancellation), table));
        }

        await (source switch
        {
            FileSource file => ReadAsync(file),
            GeneratedSource generated => GenerateAsync(generated),
            _ => ReadArchivedAsync((ArchivedSource)source),
        });
        if (unlisted.Count > 0)
        {
            Warn($"{source.BestKnown?.Path} has no row for {Prose.List(unlisted.ConvertAll(name => Quote.Of(name)), 5)}.");
        }
    }

    // A pattern also matches the solutions, and the tables of travel, vehicles and costs, beside the instances.
    private async Task MatchAsync(FileSource source)
    {
        var others =
            source.Grid.EachLevel(source.Options).Append(source.Options).SelectMany(options => options.Files()).ToHashSet();
        var paths = (await files.MatchAsync(source.Pattern, cancellation))
            .Where(path => !others.Contains(path) && path != source.BestKnown?.Path)
            .Where(path => !path.EndsWith(Solution, StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal).ToList();
        matches[source] =
            paths.Count > 0 ? paths : throw new InputException($"No file matches \"{Quote.Printable(source.Pattern)}\".");
    }

    private async Task ReadAsync(FileSource source)
    {
        foreach (var point in source.Grid.Combinations(source.Options))
        {
            var (others, options) = (new Dictionary<string, byte[]>(), point.Value);
            foreach (var (key, other) in Setting.FilesIn(options).DistinctBy(file => file.Path))
            {
                await NotingFaultsAsync(
                    $"{(point.Levels[key] is null ? source.JsonPath : source.Grid.JsonPath)}.{key}",
                    async () => others[other] = await files.ReadAsync(other, cancellation));
            }

            foreach (var path in options.Files().All(others.ContainsKey) ? matches.GetValueOrDefault(source, []) : [])
            {
                await NotingFaultsAsync($"{source.JsonPath}.files", () => ReadAsync(path, source.Suffix, point, others));
            }
        }
    }

    private async Task ReadAsync(string path, string suffix, Grid<InstanceOptions>.Point point, Dictionary<string, byte[]> others)
    {
        var (content, notes, reading) = (await files.ReadAsync(path, cancellation), new List<string>(), new List<string>());
        var stem = Path.GetFileNameWithoutExtension(path.Replace('\\', '/'));
        Action<string> note = notes.Add;
        var instance =
            InstanceFile.ReadContent(content, path, point.Value with { Roads = roads }, others, note + Warn, reading.Add)
            .WithName(stem + suffix + point.Suffix);
        var cost = ListedFor(instance.Name, instance.Name + Path.GetExtension(path));
        var (format, solution) =
            (InstanceFile.FormatOf(InputFile.FromBytes(content, path)), Path.ChangeExtension(path, Solution));
        if (cost is null && format is InstanceFormat.Vrplib or InstanceFormat.Solomon
            && (await files.MatchAsync(solution, cancellation)).Contains(solution))
        {
            cost = ListedCosts.FromSolution(await files.ReadAsync(solution, cancellation), solution, instance, format, Warn);
        }

        static string? Lines(List<string> lines) => lines.Count == 0 ? null : string.Join('\n', lines);
        await add(instance, path, info =>
            info with { Levels = point.Levels, Listed = cost, Reading = Lines(reading), Warnings = Lines(notes) });
    }

    private async Task GenerateAsync(GeneratedSource source)
    {
        static Levels Seeded(Levels levels, int seed) => levels.With(Factor.InstanceSeed, Invariant($"{seed}"));
        var recipes = from size in source.Customers from nsl in source.Nsls from seed in source.Seeds select (size, nsl, seed);
        foreach (var (size, nsl, seed) in recipes)
        {
            await NotingFaultsAsync(source.JsonPath, () =>
                VaryAsync(InstanceGenerator.Generate(size, nsl, seed, source.AsDrawn, Warn), Seeded(Levels.None, seed), source));
        }

        var days = from trade in source.Trades from size in source.Customers from seed in source.Seeds select (trade, size, seed);
        foreach (var (trade, size, seed) in days)
        {
            var levels = Seeded(Levels.None.With(Factor.Trade, Choices.Trade.WordFor(trade)), seed);
            await NotingFaultsAsync(source.JsonPath, () => VaryAsync(DayGenerator.Generate(trade, size, seed), levels, source));
        }
    }

    // A grid's options do to a generated instance what they would do to its file.
    private async Task VaryAsync(Instance drawn, Levels levels, GeneratedSource source)
    {
        var json = source.Grid.Names.Any() ? InstanceFile.ToBytes(drawn) : null;
        foreach (var point in source.Grid.Combinations(new()))
        {
            var instance = json is null ? drawn
                : InstanceFile.ReadContent(json, drawn.Name, point.Value, null, Warn).WithName(drawn.Name + point.Suffix);
            await add(instance, source.JsonPath, info =>
                info with { Levels = new([.. levels, .. point.Levels]), Listed = ListedFor(instance.Name) });
        }
    }

    private async Task ReadArchivedAsync(ArchivedSource source)
    {
        var folder = source.Path[..(source.Path.LastIndexOfAny(['/', '\\']) + 1)];
        var index = archives.GetValueOrDefault(source);
        foreach (var (stored, file) in index?.Plan.Instances.Zip(index.InstanceFiles) ?? [])
        {
            await NotingFaultsAsync(source.JsonPath, async () => await add(
                InstanceFile.ReadContent(await files.ReadAsync(folder + file, cancellation), folder + file).WithName(stored.Name),
                folder + file,
                info => stored with { Hash = info.Hash, Customers = info.Customers, Nsl = info.Nsl, IsDay = info.IsDay }));
        }
    }

    private ListedCost? ListedFor(params string[] names)
    {
        var name = Array.Find(names, name => listed?.ContainsKey(name) == true);
        if (listed is not null && name is null)
        {
            unlisted.Add(names[0]);
        }

        return name is null ? null : listed![name];
    }

    // Once, and not for each combination of a grid.
    private void Warn(string warning)
    {
        if (warnings.Add(warning))
        {
            warn?.Invoke(warning);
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
            var remedy = fault.Questions.Count == 0 ? ""
                : $" Beside \"files\", try {InstanceOptionsJson.Write(Setting.SuggestedBy(fault))}.";
            faults.Add($"{jsonPath}: {fault.Message.ReplaceLineEndings(" ")}{remedy}");
        }
    }
}
