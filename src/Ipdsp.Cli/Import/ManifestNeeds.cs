using System.Text.Json;

namespace Ipdsp.Cli.Import;

/// <summary>What a manifest needs that a clone does not have.</summary>
/// <param name="Patterns">Those of its instances' files.</param>
internal sealed record ManifestNeeds(string Name, IReadOnlyList<string> Patterns, IReadOnlyList<string> OutsideSolvers)
{
    /// <exception cref="InputException">The folder has no manifest, or a file that is not valid JSON.</exception>
    public static IReadOnlyList<ManifestNeeds> In(string folder)
    {
        var paths = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.json") : [];
        List<ManifestNeeds> manifests = [.. paths.Order(StringComparer.Ordinal).Select(Read).OfType<ManifestNeeds>()];
        return manifests.Count > 0 ? manifests : throw new InputException(
            $"{folder}: There is no manifest here. Work in the root of a clone, or give its examples/benchmarks as --out.");
    }

    public bool Takes(DataFile file) =>
        Patterns.Any(pattern => pattern.StartsWith($"{BenchmarkData.Folder}/{file.Folder}/", StringComparison.Ordinal));

    private static ManifestNeeds? Read(string path)
    {
        var root = JsonField.Parse(InputFile.FromPath(path));
        var methods = root["methods"].Items().Select(method => method.Kind == JsonValueKind.Object ? method["name"] : method);
        return root["instances"].IsMissing ? null : new(
            Path.GetFileName(path),
            [.. root["instances"].Items().Select(entry => entry["files"].Text()).OfType<string>()],
            [.. methods.Select(name => name.Text()).OfType<string>().Except(Solver.Methods, StringComparer.OrdinalIgnoreCase)]);
    }
}
