using Ipdsp.Core.Formats;
using Ipdsp.Pipeline.Files;
using Ipdsp.Pipeline.Runners;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Control;

/// <summary>A manifest on disk that has passed every check, with its instances frozen and ready to upload.</summary>
public sealed class LocalExperiment : IDisposable
{
    private readonly byte[] manifest;
    private readonly DiskFiles files;

    // The instances may not all fit in memory, so they wait in one file, one after another.
    private readonly FileStream frozen = TemporaryFile.Open();
    private readonly List<(string Hash, int Length)> frozenEntries = [];

    private LocalExperiment(byte[] manifest, string folder) => (this.manifest, files) = (manifest, new(folder));

    public ExperimentPlan Plan { get; private set; } = null!;

    /// <param name="outside">Finds the outside solvers. It is not asked about a manifest that is sound without them.</param>
    /// <exception cref="InputException">The manifest or its instances have faults, all of which the message names.</exception>
    public static async Task<LocalExperiment> ReadAsync(
        string path, Action<string> warn, CancellationToken cancellation,
        Func<Task<IReadOnlyList<OutsideMethod>>>? outside = null,
        RoadServer? roads = null)
    {
        var json = DiskFiles.Read(path, SizeLimit.Manifest);
        var name = ExperimentName.Checked(Path.GetFileNameWithoutExtension(path));
        var manifest = ManifestReader.Parse(json, path);
        manifest =
            manifest.Faults.Count > 0 && outside is not null ? ManifestReader.Parse(json, path, await outside()) : manifest;
        var experiment = new LocalExperiment(json, Path.GetDirectoryName(Path.GetFullPath(path))!);
        try
        {
            experiment.Plan = await ExperimentPlanner.PlanAsync(
                name, manifest, experiment.files, HostIdentity.Build, experiment.FreezeAsync, warn, roads, cancellation);
            return experiment;
        }
        catch
        {
            experiment.Dispose();
            throw;
        }
    }

    /// <summary>Uploads the manifest for a host to take up, unless the very same is there and need not start over.</summary>
    /// <param name="suffices">Says whether the latest submission of the same manifest and instances will do.</param>
    public async Task<Submission> SubmitAsync(
        PipelineStorage storage, Func<Submission, Task<bool>> suffices, CancellationToken cancellation)
    {
        var content = await UploadInstancesAsync(storage, cancellation);
        var blob = ExperimentName.ManifestOf(Plan.Name);
        while (true)
        {
            var stored = await storage.Manifests.FindAsync(blob, cancellation);
            if (stored is not null
                && PlanStore.HaveOnePin(stored, content)
                && await storage.Submissions.LatestAsync(Plan.Name, cancellation) is { Cancelled: false } latest
                && await suffices(latest))
            {
                return latest;
            }

            if (await storage.Manifests.TryWriteAsync(blob, content, stored?.ETag, cancellation) is not null)
            {
                return (await storage.Submissions.LatestAsync(Plan.Name, cancellation))!;
            }
        }
    }

    /// <param name="isLive">Whether each night reads the instances container afresh, in place of today's files.</param>
    /// <exception cref="InputException">It is to be live, but names a file that cannot be in the container.</exception>
    public async Task ScheduleAsync(PipelineStorage storage, CancellationToken cancellation, bool isLive = false)
    {
        if (isLive && files.Named.FirstOrDefault(path => !Container.IsSafe(path)) is { } outside)
        {
            throw new InputException($"{outside}: With --live, every file must lie in the manifest's folder or below it.");
        }

        var content = await UploadInstancesAsync(storage, cancellation);
        await storage.Schedules.WriteAsync(
            ExperimentName.ManifestOf(Plan.Name), isLive ? content with { Metadata = null } : content, cancellation);
    }

    public void Dispose() => frozen.Dispose();

    private async Task FreezeAsync(InstanceInfo instance, byte[] json)
    {
        frozenEntries.Add((instance.Hash, json.Length));
        await frozen.WriteAsync(json);
    }

    /// <returns>The manifest, to be uploaded last, since a host starts on it at once.</returns>
    private async Task<BlobContent> UploadInstancesAsync(PipelineStorage storage, CancellationToken cancellation)
    {
        await storage.CreateContainersAsync(cancellation);
        foreach (var path in files.Named.Where(Container.IsSafe).ToList())
        {
            await storage.Instances.WriteAsync(
                path, new(await files.ReadAsync(path, cancellation), "application/octet-stream"), cancellation);
        }

        frozen.Position = 0;
        foreach (var (hash, length) in frozenEntries)
        {
            var instance = new byte[length];
            await frozen.ReadExactlyAsync(instance, cancellation);
            await storage.Plans.FreezeAsync(hash, instance, cancellation);
        }

        return new(manifest, Metadata: await storage.Plans.PinAsync(manifest, Plan, cancellation));
    }
}
