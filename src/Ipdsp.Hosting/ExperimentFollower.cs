using System.Diagnostics;
using Ipdsp.Pipeline;
using Ipdsp.Pipeline.Intake;

namespace Ipdsp.Hosting;

/// <summary>Keeps one experiment going and follows it to its end, whichever hosts perform its runs.</summary>
public sealed class ExperimentFollower(string experiment, PipelineServices pipeline, IOrchestrationClient engine)
{
    private static readonly TimeSpan Frame = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan BetweenSurveys = TimeSpan.FromSeconds(10);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan nextLook;
    private TimeSpan nextSurvey;
    private Submission? submission;
    private Countdown? countdown;

    public async Task FollowAsync(Action<Countdown> show, TextWriter notices, CancellationToken cancellation)
    {
        pipeline.Solve.Recorded += key => countdown?.Tick(key);
        while (submission is not { Finished: true })
        {
            // This host's own runs are counted as they end, so storage is asked often only at the start and the end.
            if (countdown is null || countdown.Done == countdown.Total || clock.Elapsed >= nextLook)
            {
                await Persistently.DoAsync(() => LookAsync(cancellation), notices, cancellation);
            }

            if (countdown is not null)
            {
                show(countdown);
            }

            await Task.Delay(submission is { Finished: true } ? TimeSpan.Zero : Frame, cancellation);
        }
    }

    private async Task LookAsync(CancellationToken cancellation)
    {
        var latest = await pipeline.Storage.Submissions.LatestAsync(experiment, cancellation)
            ?? throw new HostingException($"The experiment \"{experiment}\" has been deleted from storage.");
        if (latest.Id != submission?.Id)
        {
            (countdown, nextSurvey) = (null, TimeSpan.Zero);
        }

        (submission, nextLook) = (latest, clock.Elapsed + BetweenLooks);
        if (countdown is null && await pipeline.Storage.Plans.ReadAsync(latest.Id, cancellation) is { } plan)
        {
            countdown =
                new(plan, (await pipeline.Storage.Runs.ListAsync(plan.Build, cancellation)).Keys, pipeline.Settings.Cores);
        }

        if (clock.Elapsed >= nextSurvey)
        {
            await SurveyAsync(latest, cancellation);
        }
    }

    // Starts the orchestration if there is none, and counts the runs of other hosts, in at most a hundredth of the time.
    private async Task SurveyAsync(Submission latest, CancellationToken cancellation)
    {
        await pipeline.Intake.TakeUpAsync(latest, engine, cancellation);
        var started = clock.Elapsed;
        countdown?.Tick((await pipeline.Storage.Runs.ListAsync(countdown.Plan.Build, cancellation)).Keys);
        nextSurvey =
            clock.Elapsed + BetweenSurveys + TimeSpan.FromSeconds(Math.Min(300, 100 * (clock.Elapsed - started).TotalSeconds));
    }
}
