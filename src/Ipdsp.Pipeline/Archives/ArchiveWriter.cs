using System.IO.Compression;
using Ipdsp.Pipeline.Runners;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Archives;

/// <summary>Packs an experiment into a zip file, from which <see cref="ArchiveCheck"/> can make its tables again.</summary>
public static class ArchiveWriter
{
    internal const string Sums = "SHA256SUMS";
    internal const string Tables = "tables/";

    public static async Task WriteAsync(StoredRuns runs, Stream output, CancellationToken cancellation)
    {
        await using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        var (plan, sums) = (runs.Plan, new StringBuilder());
        List<string> paths = [.. plan.Instances.Select(instance => $"instances/{runs.Folders.Of(instance)}.json")];
        Add(new(ArchiveIndex.FileName, StoredJson.Write(new ArchiveIndex(HostIdentity.Build, plan, paths, runs.IsCancelled))));
        Add(new(ArchiveManifest.FileName, ArchiveManifest.Of(plan)));
        foreach (var (instance, path) in plan.Instances.Zip(paths))
        {
            Add(new(path, await runs.FrozenAsync(instance, cancellation)));
        }

        await foreach (var file in runs.FilesAsync(plan.Runs, cancellation))
        {
            Add(file);
        }

        // From the very records that are in the archive, though more may have come since.
        var tables = runs.Tabulate();
        await foreach (var file in tables.TablesAndPlansAsync(cancellation))
        {
            Add(file with { Name = Tables + file.Name });
        }

        Add(Machines(tables.Results));
        Add(new("README.txt", Encoding.UTF8.GetBytes(Readme(tables.Results))));
        Add(new(Sums, Encoding.UTF8.GetBytes(sums.ToString())));

        void Add(ResultBlob file)
        {
            using var entry = zip.CreateEntry(file.Name).Open();
            entry.Write(file.Bytes.Span);
            sums.Append(ContentHash.Whole(file.Bytes.Span)).Append("  ").Append(file.Name).Append('\n');
        }
    }

    internal static ResultBlob Machines(ExperimentResults results) =>
        ResultBlob.Of(new("machines.csv", "text/csv", text => ResultCsv.WriteMachines(results, text)));

    private static string Readme(ExperimentResults results)
    {
        var plan = results.Plan;
        var outside = plan.Methods.Where(method => method.Fingerprint is not null)
            .Select(method => $"{method.Name} ({method.Fingerprint})").Distinct().ToList();
        string?[] notes =
        [
            .. results.Warnings,
            outside.Count == 0 ? null : $"To solve again, list these outside solvers with --solvers: {Prose.List(outside)}.",
        ];
        return $"""
            {plan.Name}: {Prose.Count(plan.RunCount, "run")} on {Prose.Count(plan.Instances.Count, "instance")}
            Solved by Ipdsp {plan.Build}, and archived by {HostIdentity.Build}.

            In this folder:
              ipdsp verify .            checks every plan, and makes the tables again without solving
              ipdsp run {ArchiveManifest.FileName}   solves it all again

            tables/        the report (report.html), its tables and plots, and each instance's best plan
            runs/          each run's plan, trace and log, by instance, method and seed
            instances/     the instances as they were solved
            machines.csv   the builds and processors that performed the runs
            {Sums}     the hash of every other file
            {string.Concat(notes.OfType<string>().Select(note => $"\n{note}\n"))}
            """.ReplaceLineEndings("\n");
    }
}
