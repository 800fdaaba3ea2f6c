namespace Ipdsp.Cli.Import;

internal sealed class ImportCommand() : Subcommand(
    "import",
    "Lays out the public instances that the benchmarks need, from folders on this machine, and says which can run.",
    "ipdsp import ../sources",
    "ipdsp import ../Instances ../VRPLIB --out examples/benchmarks")
{
    private const int MostFaults = 10;
    private const string UsualFolder = "examples/benchmarks";

    private readonly Argument<string[]> sources = new("SOURCE")
    {
        Description = "A clone or an unpacked download, or a folder that holds several. On GitHub they are "
            + $"{Prose.List([.. Source.All.Select(source => source.Repository)])}.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> folder = Flag.Text(
        "--out", $"The manifests' folder. The files go below it, in {BenchmarkData.Folder}. [default: {UsualFolder}]", "DIR");

    protected override Symbol[] Inputs => [sources, folder];

    protected override int Run()
    {
        var (given, root) = (Value(sources), PathOr(folder, UsualFolder));
        var (manifests, data) = (ManifestNeeds.In(root), Path.Combine(root, BenchmarkData.Folder));
        var files = BenchmarkData.Files(new SourceFolders(given, data, Error.WriteLine));
        var made = Make(files, data);
        if (made.Count == 0)
        {
            throw new InputException(
                $"No file that the benchmarks need is in {Prose.List(given)}. Clone or unpack these, and name their folders:"
                + string.Concat(Source.All.Select(source => $"\n  {source.Address}")));
        }

        var written = Write(made, data);
        Output.WriteLine($"Wrote {Prose.Count(written, "file")} under {data}"
            + (written < made.Count ? $", where {made.Count - written} stayed the same." : "."));
        var missing = files.Where(file => !File.Exists(file.PathUnder(data))).ToList();
        Output.WriteLine(string.Join(Output.NewLine, ImportReport.Lines(manifests, missing)));
        return ExitCode.Done;
    }

    private static Dictionary<string, byte[]> Make(IEnumerable<DataFile> files, string data)
    {
        var (made, faults) = (new Dictionary<string, byte[]>(), new List<string>());
        foreach (var file in files)
        {
            try
            {
                if (file.Make() is { } content)
                {
                    made.Add(file.PathUnder(data), content);
                }
            }
            catch (InputException fault)
            {
                faults.Add(fault.Message);
            }
        }

        ThrowIfAny([.. faults.Distinct()], "Nothing was imported.");
        return made;
    }

    /// <returns>How many were new or changed.</returns>
    private static int Write(Dictionary<string, byte[]> made, string data)
    {
        var own = new OwnFiles(data, "a benchmark's data");
        var changed = made.Keys.Where(path => !own.Recognise(path, made[path])).ToList();
        ThrowIfAny([.. changed.Select(own.Obstacle).OfType<string>()], "Nothing was imported. Move away what is in the way.");
        changed.ForEach(path => own.Write(path, made[path]));
        return changed.Count;
    }

    private static void ThrowIfAny(List<string> faults, string outcome)
    {
        if (faults.Count > 0)
        {
            var more = faults.Count > MostFaults ? $"... and {faults.Count - MostFaults} more.\n" : "";
            throw new InputException($"{string.Join('\n', faults.Take(MostFaults))}\n{more}{outcome}");
        }
    }
}
