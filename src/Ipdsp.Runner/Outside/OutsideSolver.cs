using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;
using Ipdsp.Runner.Processes;

namespace Ipdsp.Runner.Outside;

/// <summary>A program that the host's owner has listed.</summary>
/// <param name="Folder">That of the list, in which the program starts.</param>
/// <param name="Command">The program and its arguments, which may hold the <see cref="Fields"/> and parameters in braces.</param>
public sealed partial record OutsideSolver(
    string Name, string Folder, IReadOnlyList<string> Command, bool ReadsVrplib, bool WritesSol)
{
    /// <summary>The placeholders that a manifest may fill, each with a number or with a word that the list allows.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>
    /// The values that the list gives them. A placeholder without any value may be the program's own, and stays.
    /// </summary>
    public IReadOnlyDictionary<string, string> Defaults { get; init; } = new Dictionary<string, string>();

    internal static IReadOnlyList<string> Fields { get; } = ["instance", "plan", "seconds", "seed"];

    /// <summary>A hash of the entry and its code and, after a dash, one of its other files if it has any.</summary>
    /// <exception cref="InputException">The program is missing or cannot be started, or a file cannot be read.</exception>
    public string Fingerprint() => WithFiles(files =>
    {
        ExecuteBit.Lacking(this, files);
        return files.Data.Count == 0 ? HashOfCode(files) : $"{HashOfCode(files)}-{Hash([], files.Data)[..8]}";
    });

    /// <summary>Whether its entry and code are those of a fingerprint. Its runs may have changed its other files since.</summary>
    public bool HasCodeOf(string fingerprint) => WithFiles(HashOfCode) == fingerprint.Split('-')[0];

    /// <summary>
    /// A name with a folder is taken from <see cref="Folder"/>. A bare one is looked for there, then on the PATH.
    /// </summary>
    /// <exception cref="InputException">There is none.</exception>
    public string ProgramPath()
    {
        var isBare = Path.GetFileName(Command[0]) == Command[0];
        var folders = (isBare ? SearchPath.Folders : []).Prepend("").Select(folder => Path.Combine(Folder, folder));
        return SearchPath.Find(Command[0], folders) ?? throw new InputException(
            $"The solver \"{Name}\" has no program: \"{Command[0]}\" is not in {Folder}{(isBare ? " or on the PATH" : "")}.");
    }

    internal string InstanceIn(string folder) => Path.Combine(folder, ReadsVrplib ? "instance.vrp" : "instance.json");

    internal string PlanIn(string folder) => Path.Combine(folder, WritesSol ? "plan.sol" : "plan.json");

    internal bool Holds(string path) => path.StartsWith(Folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    internal T WithFiles<T>(Func<SolverFiles, T> use) =>
        Fallible.OrRefuse($"A file of the solver \"{Name}\" cannot be read.", () => use(new SolverFiles(this)));

    /// <summary>The arguments as they are listed, and with each word that a parameter allows, which may name a file.</summary>
    internal IEnumerable<string> EveryArgument() => Command.Skip(1).Union(
        from parameter in Parameters
        from word in parameter.Words
        from argument in Command.Skip(1)
        select argument.Replace($"{{{parameter.Name}}}", word, StringComparison.Ordinal));

    /// <summary>Each field is replaced once, so a value that holds braces stays as it is.</summary>
    /// <exception cref="InputException">A value is none that the list allows.</exception>
    internal IEnumerable<string> Arguments(
        string instance, string plan, double seconds, int seed, IReadOnlyDictionary<string, string> values) =>
        Command.Skip(1).Select(word => Field().Replace(word, field => field.Groups[1].Value switch
        {
            "instance" => instance,
            "plan" => plan,
            "seconds" => Figure.Of(seconds),
            "seed" => seed.ToString(CultureInfo.InvariantCulture),
            _ when word.AsSpan(0, field.Index).EndsWith('$') => field.Value,
            var name => values.TryGetValue(name, out var text) ? Allowed(name, text) : field.Value,
        }));

    [GeneratedRegex(@"\{(\w+)\}")]
    internal static partial Regex Field();

    // The manifest was checked, but whoever may write a blob may also have changed the plan that was made from it.
    private string Allowed(string name, string text) =>
        Parameters.FirstOrDefault(known => known.Name == name) is { } parameter && parameter.Parse(text) is { } value
            ? parameter.Spell(value)
            : throw new InputException($"The list of the solver \"{Name}\" does not allow this value of \"{name}\".");

    private string HashOfCode(SolverFiles files) =>
        Hash(JsonSerializer.SerializeToUtf8Bytes<object[]>([Command, ReadsVrplib, WritesSol]), files.Code);

    // In an order that is the same wherever the folder lies.
    private string Hash(byte[] entry, IEnumerable<string> paths)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(entry);
        foreach (var path in paths.OrderBy(path => Path.GetRelativePath(Folder, path), StringComparer.Ordinal))
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            hash.AppendData(SHA256.HashData(file));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 8);
    }
}
