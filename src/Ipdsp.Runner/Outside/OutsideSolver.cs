using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;
using Ipdsp.Core;

namespace Ipdsp.Runner.Outside;

/// <summary>A program that the host's owner has listed.</summary>
/// <param name="Folder">That of the list, in which the program starts.</param>
/// <param name="Command">The program and its arguments, which may hold the <see cref="Fields"/> in braces.</param>
public sealed partial record OutsideSolver(
    string Name, string Folder, IReadOnlyList<string> Command, bool ReadsVrplib, bool WritesSol)
{
    internal static IReadOnlyList<string> Fields { get; } = ["instance", "plan", "seconds", "seed"];

    /// <summary>A hash of the entry, and of the program and each file that an argument names, as they are now.</summary>
    /// <exception cref="InputException">The program is missing, or a file cannot be read.</exception>
    public string Fingerprint()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(JsonSerializer.SerializeToUtf8Bytes<object[]>([Command, ReadsVrplib, WritesSol]));

        // An argument may be --option=FILE, or a list of files such as Java's class path.
        var named = Command.Skip(1).SelectMany(word => word.Split('=', Path.PathSeparator).Prepend(word)).Distinct()
            .Select(word => Path.Combine(Folder, word)).Where(path => File.Exists(path) && !IsDevice(path));
        foreach (var path in named.Prepend(ProgramPath()))
        {
            try
            {
                using var file = File.OpenRead(path);
                hash.AppendData(SHA256.HashData(file));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new InputException($"A file of the solver \"{Name}\" cannot be read. {error.Message}", error);
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 8);
    }

    /// <summary>
    /// A name with a folder is taken from <see cref="Folder"/>. A bare one is looked for there, then on the PATH.
    /// </summary>
    /// <exception cref="InputException">There is none.</exception>
    public string ProgramPath()
    {
        var isBare = Path.GetFileName(Command[0]) == Command[0];
        var folders = (isBare ? Environment.GetEnvironmentVariable("PATH") ?? "" : "").Split(Path.PathSeparator).Prepend("");
        string[] names = OperatingSystem.IsWindows() ? [$"{Command[0]}.exe", Command[0]] : [Command[0]];
        return folders.SelectMany(_ => names, (folder, name) => Path.GetFullPath(Path.Combine(Folder, folder, name)))
            .FirstOrDefault(File.Exists) ?? throw new InputException(
                $"The solver \"{Name}\" has no program: \"{Command[0]}\" is not in {Folder}{(isBare ? " or on the PATH" : "")}.");
    }

    /// <summary>Each field is replaced once, so a value that holds braces stays as it is.</summary>
    internal IEnumerable<string> Arguments(string instance, string plan, double seconds, int seed) =>
        Command.Skip(1).Select(word => Field().Replace(word, field => field.Groups[1].Value switch
        {
            "instance" => instance,
            "plan" => plan,
            "seconds" => Figure.Of(seconds),
            "seed" => seed.ToString(CultureInfo.InvariantCulture),
            _ => field.Value,
        }));

    [GeneratedRegex(@"\{(\w+)\}")]
    internal static partial Regex Field();

    private static bool IsDevice(string path) => path.StartsWith("/dev/", StringComparison.Ordinal);
}
