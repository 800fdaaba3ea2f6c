using Ipdsp.Cli.Solving;

namespace Ipdsp.Cli.Control;

/// <summary>A command that starts the experiment of a manifest on disk, or only says what that would cost.</summary>
internal abstract class ManifestCommand(string name, string description, params string[] examples)
    : StorageCommand(name, description, examples)
{
    protected Argument<string> Manifest { get; } =
        new("MANIFEST") { Description = "The experiment's manifest. The experiment is named after the file." };

    protected Option<bool> DryRun { get; } =
        Flag.Switch("--dry-run", "Only print the number of runs, how many are done, and the core-hours at most.");

    protected Option<bool> Retry { get; } =
        Flag.Switch("--retry-failed", "Forget the runs that failed before, and try them again.");

    protected Option<string> Solvers { get; } = Flag.Solvers();

    protected RoadArguments Roads { get; } = new();

    protected RoadServer? Server => Roads.Server(Parsed, Terminal.Setting, isForOneInput: false, Cancellation);

    /// <summary>The plan as the host that would run it keys its runs.</summary>
    protected virtual Task<ExperimentPlan> AsHostedAsync(ExperimentPlan plan, PipelineServices pipeline) => Task.FromResult(plan);

    /// <returns>Whether any run is to be tried again.</returns>
    protected async Task<bool> ForgetFailuresAsync(ExperimentPlan plan, PipelineServices pipeline) =>
        Value(Retry) && await pipeline.Storage.Runs.ForgetFailuresAsync(await AsHostedAsync(plan, pipeline), Cancellation) > 0;

    /// <summary>It changes nothing in storage, and creates none.</summary>
    protected async Task<int> DryRunAsync(ExperimentPlan plan, string place)
    {
        var (runs, hasFailed) = HostSession.Exists(place) ? await VisitAsync(place, RecordedAsync) : (plan.Runs, []);
        Run[] left = [.. runs.Where(run => !hasFailed.TryGetValue(run.Key, out var failed) || (failed && Value(Retry)))];
        var kept = Value(Retry) ? 0 : runs.Count(run => hasFailed.GetValueOrDefault(run.Key));
        var hours = left.DistinctBy(run => run.Key).Sum(run => run.TimeLimit) / 3600;
        Output.WriteLine(
            $"{plan.Name}: {Prose.Count(plan.RunCount, "run")}, {Print.Number(plan.RunCount - left.Length)} already done, "
            + $"{Prose.Count(left.Length, "run")} to go, at most {Print.Number(hours)} core-hours."
            + (kept == 0 ? "" : $" Of those done, {Print.Number(kept)} failed: --retry-failed tries them again."));
        return ExitCode.Done;

        async Task<(IEnumerable<Run>, Dictionary<string, bool>)> RecordedAsync(PipelineServices pipeline)
        {
            var hosted = await AsHostedAsync(plan, pipeline);
            return (hosted.Runs, await pipeline.Storage.Runs.ListAsync(hosted.Build, Cancellation));
        }
    }
}
