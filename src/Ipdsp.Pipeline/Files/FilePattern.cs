using Microsoft.Extensions.FileSystemGlobbing;

namespace Ipdsp.Pipeline.Files;

/// <summary>A manifest's pattern, split where its first wildcard begins.</summary>
/// <param name="Folder">Empty, or the folders without a wildcard and a closing slash.</param>
internal sealed record FilePattern(string Folder, string Rest)
{
    public static FilePattern Parse(string pattern)
    {
        var path = Tidy(pattern);
        var split = path.Split('*')[0].LastIndexOf('/') + 1;
        return new(path[..split], path[split..]);
    }

    /// <summary>With forward slashes, whichever system the manifest was written on, and without "./".</summary>
    public static string Tidy(string path) => string.Join('/', path.Split('/', '\\').Where(segment => segment != "."));

    public bool HasWildcard => Rest.Contains('*', StringComparison.Ordinal);

    /// <summary>The paths that match, given a way to run a matcher over the files under <see cref="Folder"/>.</summary>
    public string[] Match(Func<Matcher, PatternMatchingResult> search)
    {
        if (Rest.Split('/').Contains(".."))
        {
            throw new InputException("\"..\" cannot follow a wildcard.");
        }

        var matcher = new Matcher(StringComparison.Ordinal).AddInclude(Rest);
        return [.. search(matcher).Files.Select(file => Folder + file.Path).Order(StringComparer.Ordinal)];
    }
}
