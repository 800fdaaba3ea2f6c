namespace Ipdsp.Cli.Import;

/// <summary>Says which manifests can run, and what the others lack.</summary>
internal static class ImportReport
{
    private const int MostFilesNamed = 3;

    public static IEnumerable<string> Lines(IReadOnlyList<ManifestNeeds> manifests, IReadOnlyList<DataFile> missing)
    {
        var waiting = manifests.Where(manifest => missing.Any(manifest.Takes)).ToList();
        yield return $"Ready to run: {manifests.Count - waiting.Count} of {Prose.Count(manifests.Count, "manifest")}.";
        foreach (var manifest in manifests.Except(waiting))
        {
            yield return manifest.OutsideSolvers.Count == 0 ? $"  {manifest.Name}"
                : $"  {manifest.Name}, given --solvers with {Prose.List(manifest.OutsideSolvers)}";
        }

        if (waiting.Count > 0)
        {
            yield return "The others would be refused, or run on only some of their instances. Import what they lack too.";
        }

        foreach (var manifest in waiting)
        {
            yield return $"  {manifest.Name} lacks";
            foreach (var source in missing.Where(manifest.Takes).GroupBy(file => file.Source, file => file.Origin))
            {
                yield return $"    from {source.Key.Address}: {Prose.List([.. source.Distinct()], MostFilesNamed)}";
            }
        }
    }
}
