using System.CommandLine;
using Ipdsp.Hosting;

namespace Ipdsp.Cli.Import;

internal static class ImportCommand
{
    private const int MostFaults = 10;

    public static Command Create()
    {
        var sources = new Argument<string[]>("SOURCE")
        {
            Description = "A clone or an unpacked download, or a folder that holds several. On GitHub they are "
                + $"{Prose.List([.. Source.All.Select(source => source.Repository)])}.",
            Arity = ArgumentArity.OneOrMore,
        };
        var folder = Flag.Text("--out", $"The manifests' folder. The files go below it, in {BenchmarkData.Folder}.", "DIR");
        folder.DefaultValueFactory = _ => Path.Combine("examples", "benchmarks");
        var command = new ToolCommand(
            "import",
            "Lays out the public instances that the benchmarks need, from folders on this machine, and says which can run.",
            "ipdsp import ../sources",
            "ipdsp import ../Instances ../VRPLIB --out examples/benchmarks")
        {
            sources,
            folder,
        };
        command.SetAction(parsed =>
            Run(parsed.GetRequiredValue(sources), parsed.GetRequiredValue(folder), parsed.InvocationConfiguration));
        return command;
    }

    private static void Run(string[] sources, string folder, InvocationConfiguration streams)
    {
        var manifests = ManifestNeeds.In(folder);
        var data = Path.Combine(folder, BenchmarkData.Folder);
        var files = BenchmarkData.Files(new SourceFolders(sources, data, streams.Error.WriteLine));
        var made = Make(files, data);
        if (made.Count == 0)
        {
            throw new InputException(
                $"No file that the benchmarks need is in {Prose.List(sources)}. Clone or unpack these, and name their folders:"
                + string.Concat(Source.All.Select(source => $"\n  {source.Address}")));
        }

        var written = Write(made, data);
        streams.Output.WriteLine($"Wrote {Prose.Count(written, "file")} under {data}"
            + (written < made.Count ? $", where {made.Count - written} stayed the same." : "."));
        foreach (var line in ImportReport.Lines(manifests, [.. files.Where(file => !File.Exists(file.PathUnder(data)))]))
        {
            streams.Output.WriteLine(line);
        }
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
