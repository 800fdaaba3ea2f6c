namespace Ipdsp.Cli.Import;

/// <summary>Routing instances that are copied as they are, each with its best known solution.</summary>
/// <param name="Names">Without the extension, and parted by spaces.</param>
/// <param name="Rounding">That under which the solutions were made; null for the file's own.</param>
/// <param name="Mark">
/// Some instances are published under one name with prizes, depots or sites. The rule that tells these.
/// </param>
internal sealed record RoutingSet(
    string Folder, Source Source, string Names, Rounding? Rounding = null, string Extension = ".vrp",
    InstanceFormat Format = InstanceFormat.Vrplib, Rules Mark = Rules.None)
{
    private const Rules Marks = Rules.SkipCost | Rules.Plants | Rules.Skills;

    public IEnumerable<DataFile> Files(SourceFolders folders) => Names.Split(' ').SelectMany(name => Files(folders, name));

    private IEnumerable<DataFile> Files(SourceFolders folders, string name)
    {
        var namesakeFolders = new HashSet<string?>();
        var found = new Lazy<(SourceFile File, Instance Instance)?>(() => folders.Find(name + Extension, ReadIfMeant));
        return
        [
            new(Folder, name + Extension, Source, () => found.Value?.File.Content),
            new(Folder, $"{name}.sol", Source, () => found.Value is { } each ? CheapestSolution(each.Instance) : null),
        ];

        Instance? ReadIfMeant(SourceFile file)
        {
            var instance = Format == InstanceFormat.Solomon ? SolomonSet.Read(file) : ReadVrplib(file);
            if ((instance.Rules & Marks) == Mark)
            {
                return instance;
            }

            namesakeFolders.Add(file.Folder);
            return null;
        }

        // A plan for the instance without prizes may well be valid for that with them.
        byte[]? CheapestSolution(Instance instance) => folders
            .Read(
                folders.Named($"{name}.sol").Where(path => !namesakeFolders.Contains(Path.GetDirectoryName(path))),
                file => file.CheckPlan(instance, Format, statesCost: true))
            .OrderBy(plan => plan.Value.Cost).Select(plan => plan.File.Content).FirstOrDefault();
    }

    // Cut between two sections, the file would still be read, as a simpler instance.
    private Instance ReadVrplib(SourceFile file)
    {
        using var text = file.Input.OpenText();
        return text.ReadToEnd().Contains("EOF", StringComparison.OrdinalIgnoreCase)
            && InstanceFile.FormatOf(file.Input) == InstanceFormat.Vrplib
                ? InstanceFile.ReadContent(file.Content, file.Name, new() { Rounding = Rounding })
                : throw file.Fault("This is not a VRPLIB file that ends in EOF, so it is cut short or in another format.");
    }
}
