using Ipdsp.Pipeline.Runners;

namespace Ipdsp.Pipeline.Tests;

public sealed class RunnerProcessTests : Sandbox
{
    [Fact]
    public async Task A_crash_is_told_in_the_words_of_its_own_run_and_not_of_one_that_had_the_process_before()
    {
        var runner = Own(new RunnerProcess(PipelineSettings.Read(Settings.GetValueOrDefault)));

        Assert.Null(await FailureOfAsync(runner, "chatter"));
        Assert.Matches(@"exit code -?\d+\. Segmentation fault in the solver$", await FailureOfAsync(runner, "crash"));
    }

    [Fact]
    public async Task A_crash_after_much_output_keeps_the_first_words_and_the_last()
    {
        var runner = Own(new RunnerProcess(PipelineSettings.Read(Settings.GetValueOrDefault)));

        var failure = await FailureOfAsync(runner, "ramble");

        Assert.Matches(@"\. First words_{489} \.\.\. _{466,467}Segmentation fault in the solver$", failure);
    }

    private async Task<string?> FailureOfAsync(RunnerProcess runner, string instance)
    {
        WriteManifest("study", [instance]);
        using var json = new MemoryStream();
        InstanceFile.Write(InstanceFile.Read(PathOf("study-data", $"{instance}.json")), json);
        var attempt = new RunAttempt();
        await runner.RunAsync(new(json.ToArray(), "search", new Dictionary<string, string>(), 1, 1, 600), attempt, None);
        return attempt.End!.Status is null ? attempt.End.Message : null;
    }
}
