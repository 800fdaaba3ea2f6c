using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Cli.Import;

/// <summary>The files in the user's folders and below, by their names in any letter case.</summary>
internal sealed class SourceFolders
{
    private static readonly EnumerationOptions Visible = new() { AttributesToSkip = FileAttributes.Hidden };

    private readonly ILookup<string, string> paths;
    private readonly Action<string> warn;
    private readonly HashSet<string> warned = [];

    /// <param name="output">Is not searched, so that an earlier import is never taken for a source.</param>
    /// <exception cref="InputException">One of them is not a folder.</exception>
    public SourceFolders(IReadOnlyList<string> folders, string output, Action<string> warn)
    {
        if (folders.FirstOrDefault(folder => !Directory.Exists(folder)) is { } wrong)
        {
            throw new InputException(File.Exists(wrong)
                ? $"{wrong}: This is a file. Name the folder that holds it, or unpack it if it is an archive."
                : $"{wrong}: There is no such folder.");
        }

        HashSet<string> searched = [Target(output)];
        paths = folders.SelectMany(folder => FilesIn(folder, searched)).Order(StringComparer.Ordinal)
            .ToLookup(path => Path.GetFileName(path), StringComparer.OrdinalIgnoreCase);
        this.warn = warn;
    }

    public IEnumerable<string> Named(string name) => paths[name];

    /// <summary>Reads files of one name. A faulty one is passed over, with a warning, if another will do.</summary>
    /// <param name="read">Gives null for a sound file that is not the one meant.</param>
    /// <returns>In an order that turns on their content alone, the longest first.</returns>
    /// <exception cref="InputException">One is faulty, and none will do.</exception>
    public List<(SourceFile File, T Value)> Read<T>(IEnumerable<string> copies, Func<SourceFile, T?> read)
        where T : class
    {
        var (sound, faults) = (new List<(SourceFile File, T Value)>(), new List<string>());
        foreach (var path in copies)
        {
            try
            {
                var file = SourceFile.Load(path);
                if (read(file) is { } value)
                {
                    sound.Add((file, value));
                }
            }
            catch (InputException fault)
            {
                faults.Add(fault.Message);
            }
        }

        if (sound.Count == 0 && faults.Count > 0)
        {
            throw new InputException(faults[0]);
        }

        foreach (var fault in faults.Where(warned.Add))
        {
            warn($"{fault} {sound[0].File.Name} serves in its place.");
        }

        return [.. sound.OrderByDescending(copy => copy.File.Content.Length)
            .ThenBy(copy => ContentHash.Whole(copy.File.Content), StringComparer.Ordinal)];
    }

    /// <summary>The instance in the files of this name, which may differ in how they write it.</summary>
    /// <exception cref="InputException">They are faulty, or hold different instances.</exception>
    public (SourceFile File, Instance Instance)? Find(string name, Func<SourceFile, Instance?> read)
    {
        var copies = Read(Named(name), file => read(file)?.WithName(Path.GetFileNameWithoutExtension(name)));
        return copies.DistinctBy(copy => ContentHash.Whole(InstanceFile.ToBytes(copy.Value))).ToList() switch
        {
            [] => null,
            [var only] => only,
            [var first, var second, ..] => throw new InputException(
                $"{first.File.Name} and {second.File.Name} have one name, but are different instances. Move one of them away."),
        };
    }

    // Links are followed, and may lead in a circle.
    private static IEnumerable<string> FilesIn(string folder, HashSet<string> searched) => !searched.Add(Target(folder)) ? []
        : Directory.GetFiles(folder, "*", Visible)
            .Concat(Directory.GetDirectories(folder, "*", Visible).SelectMany(below => FilesIn(below, searched)));

    private static string Target(string folder)
    {
        var place = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        var target = place.LinkTarget is null ? place : place.ResolveLinkTarget(returnFinalTarget: true)!;
        return Path.TrimEndingDirectorySeparator(target.FullName);
    }
}
