using System.Diagnostics;
using Ipdsp.Pipeline.Intake;

namespace Ipdsp.Hosting;

/// <summary>Keeps one experiment going and follows it to its end, whichever hosts perform its runs.</summary>
public sealed class ExperimentFollower(string experiment, PipelineServices pipeline, IOrchestrationClient engine)
{
    // Each trades how fresh the display is against requests to storage. A listing of the runs costs most, and grows with them.
    private const int MostSecondsAfterListing = 300;
    private static readonly TimeSpan BetweenFrames = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan BetweenReads = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan BetweenListings = TimeSpan.FromSeconds(10);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan nextRead;
    private TimeSpan nextListing;
    private Submission? submission;
    private ExperimentProgress? progress;

    public async Task FollowAsync(Action<ExperimentProgress> show, TextWriter notices, CancellationToken cancellation)
    {
        pipeline.Solve.Recorded += key => progress?.CountDone(key);
        while (submission is not { Finished: true })
        {
            // This host's own runs are counted as they end, so storage is asked often only at the start and the end.
            if (progress is null || progress.Done == progress.Total || clock.Elapsed >= nextRead)
            {
                await OutageRetry.RunAsync(() => ReadAsync(cancellation), notices, cancellation);
            }

            if (progress is not null)
            {
                show(progress);
            }

            await Task.Delay(submission is { Finished: true } ? TimeSpan.Zero : BetweenFrames, cancellation);
        }
    }

    private async Task ReadAsync(CancellationToken cancellation)
    {
        var latest = await pipeline.Storage.Submissions.LatestAsync(experiment, cancellation)
            ?? throw new HostingException($"The experiment \"{experiment}\" has been deleted from storage.");
        if (latest.Id != submission?.Id)
        {
            (progress, nextListing) = (null, TimeSpan.Zero);
        }

        (submission, nextRead) = (latest, clock.Elapsed + BetweenReads);
        if (progress is null && await pipeline.Storage.Plans.ReadAsync(latest.Id, cancellation) is { } plan)
        {
            progress = new(plan, (await pipeline.Storage.Runs.ListAsync(plan.Build, cancellation)).Keys, pipeline.Settings.Cores);
        }

        // Starts the orchestration if there is none, and counts the runs of other hosts, in at most a hundredth of the time.
        if (clock.Elapsed >= nextListing)
        {
            await pipeline.Intake.TakeUpAsync(latest, engine, cancellation);
            var listing = Stopwatch.StartNew();
            progress?.CountDone((await pipeline.Storage.Runs.ListAsync(progress.Plan.Build, cancellation)).Keys);
            var rest = TimeSpan.FromSeconds(Math.Min(MostSecondsAfterListing, 100 * listing.Elapsed.TotalSeconds));
            nextListing = clock.Elapsed + BetweenListings + rest;
        }
    }
}
