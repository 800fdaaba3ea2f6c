using Ipdsp.Runner.Processes;

namespace Ipdsp.Cli.Solving;

/// <summary>
/// The files that --out names. They are tried before the work starts, and the work is saved elsewhere if one fails after.
/// </summary>
/// <param name="kind">What the files are, for <see cref="OwnFiles"/>.</param>
/// <param name="extensions">Among them is .json.</param>
internal sealed class OutputFiles(string[] paths, string kind, string[] extensions, TextWriter error)
{
    private readonly HashSet<string> read = [];

    /// <exception cref="InputException">A file has another extension, is an input, or may not be replaced.</exception>
    public void Require(IEnumerable<string> inputs)
    {
        read.UnionWith(inputs.Select(Path.GetFullPath));
        foreach (var path in paths)
        {
            if (ExtensionOf(path) is null)
            {
                throw new InputException($"--out {Quote.Of(path)}: the name must end in one of {string.Join(", ", extensions)}.");
            }

            if (read.Contains(Path.GetFullPath(path)))
            {
                throw new InputException($"--out {path}: this would replace the input. Choose another name.");
            }

            OwnFiles.Beside(path, kind).Require(path);
        }
    }

    /// <param name="render">The content for an extension.</param>
    /// <returns>The exit code, if a file did not go where it was meant to.</returns>
    public int? Write(Func<string, byte[]> render) => Write(paths, kind, render);

    /// <summary>
    /// For a plan that leaves orders out, or is late. It goes beside an earlier whole plan, and not in its place.
    /// </summary>
    public int? WritePartial(Func<string, byte[]> render)
    {
        var taken = Array.FindAll(paths, HoldsPlan);
        foreach (var path in taken)
        {
            error.WriteLine($"This plan does not serve all as ordered, so {path} is left as it was: it is not from this solve.");
        }

        string Beside(string path) => path.Insert(path.Length - ExtensionOf(path)!.Length, ".partial") is var other
            && read.Contains(Path.GetFullPath(other)) ? Beside(other) : other;
        return Write(paths.Select(path => taken.Contains(path) ? Beside(path) : path), OwnFiles.Notice, render);
    }

    /// <summary>For a solve without a plan: says why in the files that can, unless they hold an earlier plan.</summary>
    /// <param name="able">The extensions of the files that can.</param>
    public int? WriteNotices(Func<string, byte[]> render, string[] able)
    {
        var free = paths.Where(path => able.Contains(ExtensionOf(path)) && !HoldsPlan(path)).ToList();
        foreach (var path in paths.Except(free))
        {
            error.WriteLine(File.Exists(path)
                ? $"There is no plan to save, so {path} is left as it was: it is not from this solve."
                : $"There is no plan to save, so {path} is not written.");
        }

        return Write(free, OwnFiles.Notice, render);
    }

    private static bool HoldsPlan(string path) => OwnFiles.Beside(path, OwnFiles.Notice).Obstacle(path) is not null;

    // Gives the file's path, or null if that disk is full too.
    private static string? SaveElsewhere(string name, byte[] content)
    {
        DirectoryInfo? folder = null;
        try
        {
            folder = Directory.CreateTempSubdirectory("ipdsp-");
            File.WriteAllBytes(Path.Combine(folder.FullName, name), content);
            return Path.Combine(folder.FullName, name);
        }
        catch (Exception fault) when (Fallible.IsOfFile(fault))
        {
            folder?.Delete(recursive: true);
            return null;
        }
    }

    private int? Write(IEnumerable<string> chosen, string asKind, Func<string, byte[]> render)
    {
        var (code, isLost) = (default(int?), false);
        foreach (var path in chosen)
        {
            var content = render(ExtensionOf(path)!);
            try
            {
                OwnFiles.Beside(path, asKind).Write(path, content);
                error.WriteLine($"Wrote {path}.");
            }
            catch (Exception fault) when (fault is InputException or IOException)
            {
                var copy = SaveElsewhere(Path.GetFileName(path), content);
                error.WriteLine(copy is null ? fault.Message : $"{fault.Message}\nThe new file is saved as {copy} instead.");
                (code, isLost) = (fault is InputException ? ExitCode.BadInput : ExitCode.Crashed, isLost || copy is null);
            }
        }

        if (isLost)
        {
            error.WriteLine("The temporary folder has no room either, so here is the result as JSON.");
            error.Write(Encoding.UTF8.GetString(render(".json")));
        }

        return code;
    }

    private string? ExtensionOf(string path) =>
        extensions.Where(each => path.EndsWith(each, StringComparison.OrdinalIgnoreCase)).MaxBy(each => each.Length);
}
