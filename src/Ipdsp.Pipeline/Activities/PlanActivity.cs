using Ipdsp.Pipeline.Files;
using Ipdsp.Pipeline.Orchestration;
using Ipdsp.Pipeline.Runners;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Activities;

/// <summary>Validates a submission's manifest, freezes its instances, and finds which of its runs have no record yet.</summary>
public sealed class PlanActivity(PipelineStorage storage, PipelineSettings settings, ResultPublisher publisher, ILogger log)
{
    public async Task<Backlog> RunAsync(SubmissionId id, CancellationToken cancellation)
    {
        if (await storage.Submissions.OpenAsync(id, cancellation) is not { Cancelled: false } submission)
        {
            return Backlog.Empty;
        }

        try
        {
            var plan = await storage.Plans.ReadAsync(id, cancellation) ?? await CreateAsync(submission, cancellation);
            var recorded = await storage.Runs.ListAsync(plan.Build, cancellation);
            if (await storage.Submissions.OpenAsync(id, cancellation) is not null)
            {
                await storage.Results.WriteStatusAsync(
                    submission.Status(ExperimentState.Running).Counting(plan, recorded), cancellation);
            }

            return Backlog.Of(plan.Runs.Select(run => !recorded.ContainsKey(run.Key)), settings.QueuedRuns);
        }
        catch (Exception error) when (!Outage.Explains(error))
        {
            await publisher.ReportAsync(submission, error, cancellation);
            return Backlog.Empty;
        }
    }

    private async Task<ExperimentPlan> CreateAsync(Submission submission, CancellationToken cancellation)
    {
        var plan = await PlanAsync(submission, cancellation);
        if (submission.Schedule is not null)
        {
            // Their records would keep the alert up after the cause has been mended.
            await storage.Runs.ForgetFailedOrStarvedAsync(plan, cancellation);
        }

        return await storage.Plans.CreateAsync(submission.Id, plan, cancellation);
    }

    private async Task<ExperimentPlan> PlanAsync(Submission submission, CancellationToken cancellation)
    {
        var name = ExperimentName.ManifestOf(submission.Schedule ?? submission.Experiment);
        var source = submission.Schedule is null ? storage.Manifests : storage.Schedules;
        var blob = await BlobFiles.ReadAsync(source, name, SizeLimit.Manifest, cancellation);

        // Read even if pinned: this host may lack a method that the submitter had, or have another build of it.
        var outside = HostSolvers.Describe(settings.Solvers);
        var manifest = ManifestReader.Parse(blob.Bytes, name, outside);
        await storage.Solvers.AnnounceAsync(outside, cancellation);
        if (await storage.Plans.ReadPinnedAsync(blob, cancellation) is { } pinned)
        {
            manifest.ThrowIfAny(manifest.Faults);
            MethodEntry[] methods = [.. manifest.Methods.Where(method => pinned.Instances.Any(method.RunsOn))];
            return pinned with { Name = submission.Experiment, Build = HostIdentity.Build, Methods = methods };
        }

        return await ExperimentPlanner.PlanAsync(
            submission.Experiment,
            manifest,
            new BlobFiles(storage.Instances),
            HostIdentity.Build,
            (instance, json) => storage.Plans.FreezeAsync(instance.Hash, json, cancellation),
            warning => log.Warned(submission.Experiment, warning),
            settings.Osrm is { } server ? new(server, storage.Roads) { Cancellation = cancellation } : null,
            cancellation);
    }
}
