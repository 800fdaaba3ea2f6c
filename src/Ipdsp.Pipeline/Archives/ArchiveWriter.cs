using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using Ipdsp.Experiments;
using Ipdsp.Pipeline.Activities;
using Ipdsp.Pipeline.Runners;
using Ipdsp.Pipeline.Storage;
using Ipdsp.Reports;

namespace Ipdsp.Pipeline.Archives;

/// <summary>Packs an experiment into a zip file, from which <see cref="ArchiveCheck"/> can make its tables again.</summary>
public sealed class ArchiveWriter
{
    internal const string Sums = "SHA256SUMS";
    internal const string Tables = "tables/";

    private readonly ZipArchive zip;
    private readonly StringBuilder sums = new();

    private ArchiveWriter(ZipArchive zip) => this.zip = zip;

    public static async Task WriteAsync(StoredRuns runs, Stream output, CancellationToken cancellation)
    {
        await using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        var (archive, plan) = (new ArchiveWriter(zip), runs.Plan);
        List<string> paths = [.. plan.Instances.Select(instance => $"instances/{runs.Folders.Of(instance)}.json")];
        archive.Add(ArchiveIndex.FileName, StoredJson.Write(new ArchiveIndex(HostIdentity.Build, plan, paths, runs.IsCancelled)));
        archive.Add(ArchiveManifest.FileName, ArchiveManifest.Of(plan));
        foreach (var (instance, path) in plan.Instances.Zip(paths))
        {
            archive.Add(path, await runs.FrozenAsync(instance, cancellation));
        }

        await foreach (var (name, content) in runs.FilesAsync(plan.Runs, cancellation))
        {
            archive.Add(name, content.Bytes.Span);
        }

        // From the very records that are in the archive, though more may have come since.
        var results = runs.Results();
        await foreach (var (name, content) in ResultFiles.Of(results).Select(ResultBlob.Of).ToAsyncEnumerable()
            .Concat(BestPlans.FilesAsync(results, runs.Storage, cancellation)))
        {
            archive.Add(Tables + name, content.Bytes.Span);
        }

        var machines = Machines(results);
        archive.Add(machines.Name, machines.Content.Bytes.Span);
        archive.Add("README.txt", Encoding.UTF8.GetBytes(Readme(results)));
        archive.Add(Sums, Encoding.UTF8.GetBytes(archive.sums.ToString()));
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

    private void Add(string name, ReadOnlySpan<byte> content)
    {
        using var entry = zip.CreateEntry(name).Open();
        entry.Write(content);
        sums.Append(Convert.ToHexStringLower(SHA256.HashData(content))).Append("  ").Append(name).Append('\n');
    }
}
