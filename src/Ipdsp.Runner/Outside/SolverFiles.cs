using System.Text.RegularExpressions;
using Ipdsp.Runner.Processes;

namespace Ipdsp.Runner.Outside;

/// <summary>
/// The files that make up an outside solver: those that its command names, those that they name in turn, and so on. Every
/// language loads a file by its name, so it follows words and knows no syntax. It errs towards too many, which costs only a run.
/// </summary>
internal sealed partial class SolverFiles
{
    private const int MostBytesSearched = 64 << 20;
    private const int MostBytesOfSettings = 1 << 16;

    private readonly HashSet<string> searchPath = [.. SearchPath.Folders.Select(Path.TrimEndingDirectorySeparator)];
    private readonly HashSet<string> words = [];
    private readonly HashSet<string> fileNames = [];
    private readonly HashSet<string> written = [];
    private readonly HashSet<string> folders = [];
    private readonly List<FileSystemInfo> candidates = [];
    private readonly string listFolder;

    /// <exception cref="IOException">A file cannot be read.</exception>
    public SolverFiles(OutsideSolver solver)
    {
        listFolder = solver.Folder;
        searchPath.Remove(solver.Folder);
        Open(new(solver.Folder));
        Note(string.Join('\n', solver.EveryArgument().Prepend(solver.Command[0])));
        AddCode(new(solver.ProgramPath()));

        // An argument may be --option=FILE, or a list of files such as Java's class path.
        foreach (var word in solver.EveryArgument().SelectMany(word => word.Split('=', Path.PathSeparator).Prepend(word)))
        {
            AddArgument(word);
        }

        while (candidates.FindAll(IsNamed) is [_, ..] named)
        {
            candidates.RemoveAll(named.Contains);
            named.ForEach(Add);
        }
    }

    /// <summary>Programs, modules and libraries, and each file that an argument names.</summary>
    public HashSet<string> Code { get; } = [];

    /// <summary>The other files, such as settings. A run may be writing one of them.</summary>
    public HashSet<string> Data { get; } = [];

    public static bool IsScript(string path) => StartsWith(path, "#!"u8);

    public static bool IsBinary(string path) => StartsWith(path, "\u007fELF"u8);

    public static bool IsModule(string path) => Module().IsMatch(path);

    private static bool StartsWith(string path, ReadOnlySpan<byte> mark)
    {
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        Span<byte> head = stackalloc byte[mark.Length];
        return RandomAccess.Read(file, head, 0) == mark.Length && head.SequenceEqual(mark);
    }

    // A device or a pipe has no length, and reading it might never end.
    private static bool HasContent(FileInfo file) =>
        (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true, Length: > 0 };

    private static bool IsCode(FileInfo file) =>
        IsModule(file.Name) || (file.Extension is "" or ".bin" && (IsScript(file.FullName) || IsBinary(file.FullName)));

    private static bool IsOwn(FileSystemInfo entry) => entry is FileInfo file
        ? !Output().IsMatch(file.Name) && HasContent(file)
        : entry.Name is not ("__pycache__" or "site-packages" or "node_modules" or ".git" or ".ipdsp")
            && !Directory.Exists(Path.Combine(entry.FullName, ".ipdsp"));

    private static string TextOf(FileInfo file)
    {
        using var content = new BinaryReader(file.OpenRead());
        return Encoding.UTF8.GetString(content.ReadBytes((int)Math.Min(content.BaseStream.Length, MostBytesSearched)));
    }

    private static IEnumerable<string> Found(Regex pattern, string text)
    {
        for (var match = pattern.Match(text); match.Success; match = match.NextMatch())
        {
            yield return match.Value;
        }
    }

    private static IEnumerable<FileSystemInfo> Entries(DirectoryInfo folder) =>
        folder.EnumerateFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = 0 });

    [GeneratedRegex(
        @"\.(py|pyx|pyd|sh|bash|r|jl|m|rb|pl|pm|lua|php|[mc]?[jt]s|node|wasm|jar|class|dll|dylib|exe|bat|cmd|ps1|so(\.\d+)*)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Module();

    [GeneratedRegex(@"\.(log|out|err|tmp|pid|lock)$", RegexOptions.IgnoreCase)]
    private static partial Regex Output();

    // As in: > calls.txt, or open("calls.txt", "a")
    [GeneratedRegex("""(?<![-=])> *["']?[\w./-]+|["'][\w./-]+["']\)?(, *(mode *= *)?|\.open\()["'][wax][bt]?["']""")]
    private static partial Regex Writing();

    [GeneratedRegex(@"[\w-]+(\.[\w-]+)*")]
    private static partial Regex FileName();

    [GeneratedRegex("""\.\./|["']\.\.["']|parent\.parent|parents\[|dirname\((os\.path\.)?dirname""")]
    private static partial Regex FolderAbove();

    // A path that leaves the folder, other than into the system's own.
    [GeneratedRegex(@"(?<![\w./:})])(\.\./|/(?!(usr|etc|lib\w*|s?bin|dev|proc|sys)/)[\w.-]+/)[\w./-]+")]
    private static partial Regex FarPath();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();

    // A module or a folder goes by its name without an extension, and any other file by its whole name.
    private bool IsNamed(FileSystemInfo entry)
    {
        static bool AllOf(Regex parts, string name, HashSet<string> among) =>
            parts.Matches(name) is { Count: > 0 } found && found.All(part => among.Contains(part.Value));
        return entry is DirectoryInfo ? AllOf(Word(), entry.Name, words) && IsOwn(entry)
            : IsModule(entry.Name)
                ? (AllOf(Word(), entry.Name.Split('.')[0], words) || fileNames.Contains(entry.Name)) && IsOwn(entry)
            : AllOf(FileName(), entry.Name, fileNames) && IsOwn(entry)
                && (entry.Extension != "" || !written.Contains(entry.Name));
    }

    private void AddArgument(string word)
    {
        var path = Path.GetFullPath(Path.Combine(listFolder, word.TrimEnd('*')));
        var folder = new DirectoryInfo(path);
        if (File.Exists(path) && !path.StartsWith("/dev/", StringComparison.Ordinal) && HasContent(new(path)))
        {
            AddCode(new(path));
        }
        else if (folder.Exists && Path.IsPathRooted(word))
        {
            // It may be anything, such as the temporary folder.
            Open(folder);
        }
        else if (folder.Exists && word.Length > 0 && IsOwn(folder))
        {
            // The list's folder and those above it also hold manifests and results.
            Add(folder);
            if (Path.GetRelativePath(path, listFolder).StartsWith("..", StringComparison.Ordinal))
            {
                AddWhole(folder);
            }
        }
    }

    private void AddWhole(DirectoryInfo folder)
    {
        foreach (var entry in Entries(folder).Where(IsOwn))
        {
            Add(entry);
            if (entry is DirectoryInfo { LinkTarget: null } inner)
            {
                AddWhole(inner);
            }
        }
    }

    private void Add(FileSystemInfo entry)
    {
        if (entry is DirectoryInfo folder)
        {
            // A package loads modules that nothing names, such as __init__.py.
            Open(folder);
            Entries(folder).OfType<FileInfo>().Where(file => IsModule(file.Name) && IsOwn(file)).ToList().ForEach(AddCode);
        }
        else if (IsCode((FileInfo)entry))
        {
            AddCode((FileInfo)entry);
        }
        else if (Data.Add(entry.FullName) && entry is FileInfo { Length: <= MostBytesOfSettings } settings)
        {
            fileNames.UnionWith(Found(FileName(), TextOf(settings)));
        }
    }

    private void AddCode(FileInfo file)
    {
        // An interpreter's neighbours on the PATH are no part of the solver.
        if (!Code.Add(file.FullName) || searchPath.Contains(file.DirectoryName!))
        {
            return;
        }

        Open(file.Directory!);
        var text = TextOf(file);
        Note(text);
        if (!text.Contains('\0'))
        {
            // A script that is a link loads the modules beside its target.
            var home = ((FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file).Directory!;
            Open(home);
            Open(FolderAbove().IsMatch(text) ? home.Parent ?? home : home);
            foreach (var path in Found(FarPath(), text))
            {
                OpenAt(Path.GetFullPath(path, home.FullName));
                OpenAt(Path.GetFullPath(path, listFolder));
            }
        }
    }

    private void OpenAt(string path)
    {
        if (Directory.Exists(path))
        {
            Open(new(path));
        }
        else if (File.Exists(path))
        {
            candidates.Add(new FileInfo(path));
        }
    }

    private void Open(DirectoryInfo folder)
    {
        var real = (folder.ResolveLinkTarget(returnFinalTarget: true) ?? folder).FullName;
        if (folders.Add(Path.TrimEndingDirectorySeparator(real)) && !searchPath.Contains(real))
        {
            candidates.AddRange(Entries(new(real)));
        }
    }

    private void Note(string text)
    {
        words.UnionWith(Found(Word(), text));
        written.UnionWith(Found(Writing(), text).SelectMany(phrase => Found(FileName(), phrase)));
        fileNames.UnionWith(Found(FileName(), Writing().Replace(text, " ")));
    }
}
