using System.CommandLine;
using System.Text;

namespace Ipdsp.Cli;

/// <summary>
/// The files that --out names. They are tried before the work starts, and the work is saved elsewhere if one fails after.
/// </summary>
internal sealed class OutputFiles
{
    private readonly string[] paths;
    private readonly IReadOnlyCollection<string> extensions;

    /// <exception cref="InputException">A file is of an unknown kind, is one of the inputs, or cannot be written.</exception>
    public OutputFiles(string[]? paths, IReadOnlyCollection<string> extensions, IEnumerable<string> inputs)
    {
        (this.paths, this.extensions) = (paths ?? [], extensions);
        foreach (var path in this.paths)
        {
            if (!extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)))
            {
                throw new InputException($"--out {Quote.Of(path)}: the name must end in one of {string.Join(", ", extensions)}.");
            }

            if (inputs.Any(input => IsSameFile(input, path)))
            {
                throw new InputException($"--out {path}: this would replace the input. Choose another name.");
            }

            if (Attempt(() => Probe(path)) is { } cause)
            {
                throw new InputException($"--out {path}: the file cannot be written. {cause}");
            }
        }
    }

    public static Option<string[]> Option(string help) =>
        new("--out") { Description = $"{help} May be repeated.", HelpName = "FILE", Arity = ArgumentArity.OneOrMore };

    // Names that differ only in case are one file on Windows and macOS.
    public static bool IsSameFile(string a, string b) => File.Exists(a) && File.Exists(b) && string.Equals(
        Resolve(a), Resolve(b), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>Writes each file, and says whether all went where they were meant to.</summary>
    /// <param name="render">The content for an extension.</param>
    /// <param name="error">Is told of each file.</param>
    public bool Write(Func<string, byte[]> render, TextWriter error)
    {
        var allWritten = true;
        foreach (var path in paths)
        {
            var content = render(ExtensionOf(path));
            if (Attempt(() => File.WriteAllBytes(path, content)) is { } cause)
            {
                var refuge = Path.Combine(Directory.CreateTempSubdirectory("ipdsp-").FullName, Path.GetFileName(path));
                File.WriteAllBytes(refuge, content);
                error.WriteLine($"--out {path}: the file cannot be written. {cause} It is saved as {refuge} instead.");
                allWritten = false;
            }
            else
            {
                error.WriteLine($"Wrote {path}.");
            }
        }

        return allWritten;
    }

    public bool Write(Func<string, string> render, TextWriter error) =>
        Write(extension => Encoding.UTF8.GetBytes(render(extension)), error);

    private string ExtensionOf(string path) => extensions.Where(each => path.EndsWith(each, StringComparison.OrdinalIgnoreCase))
        .MaxBy(each => each.Length)!;

    private static string Resolve(string path) =>
        File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);

    private static void Probe(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var existed = File.Exists(path);
        File.Open(path, FileMode.OpenOrCreate, FileAccess.Write).Dispose();
        if (!existed)
        {
            File.Delete(path);
        }
    }

    private static string? Attempt(Action write)
    {
        try
        {
            write();
            return null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return fault.Message;
        }
    }
}
