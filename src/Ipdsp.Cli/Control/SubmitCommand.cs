using Ipdsp.Pipeline.Control;
using Ipdsp.Pipeline.Runners;

namespace Ipdsp.Cli.Control;

internal sealed class SubmitCommand() : ManifestCommand(
    "submit",
    "Checks a manifest and uploads it, with the files that it names, for a host to run.",
    "ipdsp submit examples/quickstart.json",
    "ipdsp submit examples/nightly.json --nightly")
{
    private readonly Option<bool> nightly = Flag.Switch("--nightly", "Put it in the schedules container, to be run every night.");
    private readonly Option<bool> live = Flag.Switch(
        "--live", "With --nightly: each night reads the files that are then in the instances container, not today's.");

    protected override Symbol[] Inputs => [Manifest, nightly, live, Solvers, Roads.Option, DryRun, Retry];

    protected override async Task<int> WorkAsync()
    {
        if (Value(live) && !Value(nightly))
        {
            throw new InputException("--live goes with --nightly.");
        }

        var (place, list) = (GivenStorage ?? DefaultFolder, ListOf(Solvers));
        using var experiment =
            await LocalExperiment.ReadAsync(Value(Manifest), Error.WriteLine, Cancellation, OutsideAsync, Server);
        if (Value(DryRun))
        {
            return await DryRunAsync(experiment.Plan, place);
        }

        Output.WriteLine(await VisitAsync(place, pipeline => SubmitAsync(experiment, pipeline)));
        return ExitCode.Done;

        // It is the host that must have the programs.
        async Task<IReadOnlyList<OutsideMethod>> OutsideAsync() =>
            list is not null ? [.. HostSolvers.Describe(list).Select(solver => solver with { Fault = null })]
            : HostSession.Exists(place) ? await VisitAsync(place, pipeline => pipeline.Storage.Solvers.ReadAsync(Cancellation))
            : [];
    }

    // A run's key holds the build of its host, which may not be this one. The last submission shows the best guess.
    protected override async Task<ExperimentPlan> AsHostedAsync(ExperimentPlan plan, PipelineServices pipeline) =>
        plan with { Build = (await pipeline.Storage.Results.ReadStatusAsync(plan.Name, Cancellation))?.Build ?? plan.Build };

    private async Task<string> SubmitAsync(LocalExperiment experiment, PipelineServices pipeline)
    {
        var (plan, retrying) = (experiment.Plan, await ForgetFailuresAsync(experiment.Plan, pipeline));
        if (Value(nightly))
        {
            await experiment.ScheduleAsync(pipeline.Storage, Cancellation, Value(live));
            return $"{plan.Name}: scheduled, {plan.RunCount} runs a night.";
        }

        await experiment.SubmitAsync(pipeline.Storage, latest => Task.FromResult(!retrying && !latest.Finished), Cancellation);
        return $"{plan.Name}: submitted, {plan.RunCount} runs.";
    }
}
