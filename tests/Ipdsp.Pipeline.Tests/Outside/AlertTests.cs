using Ipdsp.Hosting;
using Ipdsp.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Ipdsp.Pipeline.Tests.Outside;

/// <summary>Nights of a solver that its author changes from day to day.</summary>
public sealed class AlertTests : SolverSandbox
{
    private const string Broken = "exit 3";

    private RecordedLog log = null!;
    private PipelineServices pipeline = null!;
    private LocalHost host = null!;
    private int nights;

    [SkippableFact]
    public async Task Serve_alerts_on_a_worse_night_and_on_the_next()
    {
        var faketime = Programs.Find("faketime");
        Skip.If(faketime is null, "faketime is not on the PATH.");

        // Only the date is faked. Otherwise every timed wait spins.
        (Settings["FAKETIME_DONT_FAKE_MONOTONIC"], Settings["FAKETIME_FORCE_MONOTONIC_FIX"]) = ("1", "0");
        Settings["IPDSP_NIGHTLY_SCHEDULE"] = "* * * * * *";
        Settings["IPDSP_SOLVERS"] = WriteSolvers(("mine", Best));
        await Ipdsp("submit", WriteStudy(60, "mine"), "--nightly").ExitsAsync(0);

        Assert.DoesNotContain(PipelineLog.AlertPrefix, await ServeAsync(1, Best));
        Assert.Contains($"{PipelineLog.AlertPrefix} in study-2027-03-02: Regression", await ServeAsync(2, Dear));
        Assert.Contains($"{PipelineLog.AlertPrefix} in study-2027-03-03: Regression", await ServeAsync(3, Dear));

        async Task<string> ServeAsync(int day, string script)
        {
            WriteSolvers(("mine", script));
            var serve = Start(
                faketime, $"2027-03-0{day} 12:00 UTC", "sh", "-c", "echo $$ > pid; exec \"$@\"", "sh", Dotnet, Tool, "serve");
            await Eventually.HoldsAsync(() => serve.Error.Contains($"0{day}: Completed", StringComparison.Ordinal));
            await Start("sh", "-c", "kill $(cat pid)").ExitsAsync(0);
            return (await serve.ExitsAsync(0)).Error;
        }
    }

    [SkippableFact]
    public async Task A_night_that_is_accepted_is_the_baseline_though_it_is_not_the_latest()
    {
        await StartAsync();
        await NightAsync(Best, alerts: false);
        await NightAsync(Dear, alerts: true);
        await NightAsync(Broken, alerts: true);

        await ExitsAsync(0, "accept", "study-2027-03-02");

        Assert.True(await NightAsync(Dear, alerts: false) is { Regression: false, ComparedWith: "study-2027-03-02" });
    }

    [SkippableFact]
    public async Task A_night_that_fails_or_compares_nothing_raises_the_alert()
    {
        await StartAsync();

        Assert.Equal("Undecided: every run failed.", (await NightAsync(Broken, alerts: true)).Verdict);
        Assert.Null((await NightAsync(Best, alerts: false)).Verdict);
        Assert.True((await NightAsync(Broken, alerts: true)).Regression);
        Assert.True((await NightAsync(Broken, alerts: true)).Regression);
        await Assert.ThrowsAsync<InputException>(() => pipeline.Nights.AcceptAsync("study-2027-03-04", pins: false, None));
        await Assert.ThrowsAsync<InputException>(() => pipeline.Nights.AcceptAsync("study", pins: false, None));

        await pipeline.Storage.Instances.DropAsync("a.json", Instance.Replace("30", "31"));
        Assert.True(await NightAsync(Broken, alerts: true) is { Regression: null, Verdict: "Undecided: every run failed." });
        Assert.StartsWith("Undecided: nothing was compared", (await NightAsync(Best, alerts: true)).Verdict);
        Assert.True(await NightAsync(Best, alerts: false) is { Regression: false, ComparedWith: "study-2027-03-06" });
    }

    [SkippableFact]
    public async Task A_run_that_failed_or_was_starved_is_repeated_the_next_night()
    {
        await StartAsync();
        var licensed = $"[ -e '{PathOf("licence")}' ] || exit 3; {Best}";
        await NightAsync(licensed, alerts: true);

        Write("licence", "");
        Assert.Equal(0, (await NightAsync(licensed, alerts: false)).Failed);

        var plan = (await pipeline.Storage.Plans.ReadAsync(new("study-2027-03-02", 1), None))!;
        var record = (await pipeline.Storage.Runs.ReadAsync(plan.Runs.Single(), None))!;
        foreach (var (cpuSeconds, forgotten) in new[] { (10, 0), (1, 1) })
        {
            var other = plan with { Build = $"with {cpuSeconds} s" };
            var claim = (await pipeline.Storage.Runs.ClaimAsync(other.Build, other.Runs.Single().Key, None))!;
            var source = record.Provenance with { BusySeconds = 10, CpuSeconds = cpuSeconds };
            await pipeline.Storage.Runs.RecordAsync(claim, record with { Provenance = source }, None);
            Assert.Equal(forgotten, await pipeline.Storage.Runs.ForgetFailedOrStarvedAsync(other, None));
        }
    }

    [SkippableFact]
    public async Task A_comparison_that_fails_leaves_the_tables_and_stored_baselines_open()
    {
        var state = await StartAsync();
        await NightAsync(Best, alerts: false);
        await NightAsync(Dear, alerts: true);

        // As the first release left its nights: the one that was no regression is the baseline.
        await state.DeleteAsync("baselines/study-2027-03-01.json", None);
        await state.DeleteAsync("baselines/study-2027-03-02.json", None);
        Assert.True(await NightAsync(Dear, alerts: true) is { Regression: true, ComparedWith: "study-2027-03-01" });

        await state.DropAsync("baselines/study-2027-03-03.json", "damaged");
        var night = await NightAsync(Dear, alerts: true);
        Assert.True(night is { State: ExperimentState.Completed, Regression: null });
        Assert.StartsWith("Undecided: the comparison failed", night.Verdict);
        Assert.Equal(340, Assert.Single(await pipeline.RowsAsync(night.Experiment)).Cost);
        Assert.Contains("<html", await pipeline.ResultAsync(night.Experiment, "report.html"));

        var fixture = Repository.PathOf("tests", "Ipdsp.Pipeline.Tests", "Fixtures", "baseline-1.json");
        await state.DropAsync("baselines/study-2027-03-04.json", await File.ReadAllTextAsync(fixture));
        Assert.True(await NightAsync(Dear, alerts: true) is { Regression: true, ComparedWith: "study-2027-02-01" });
    }

    /// <returns>The container of the pipeline's state.</returns>
    private async Task<Container> StartAsync()
    {
        Settings["IPDSP_SOLVERS"] = WriteSolvers(("mine", Best));
        var storage = Settings["IPDSP_STORAGE"] = await NewStorageAsync();
        log = Own(new RecordedLog());
        (pipeline, host) = await StartHostAsync(storage, log);
        await pipeline.Storage.Instances.DropAsync("a.json", Instance);
        await pipeline.Storage.Schedules.DropAsync(
            "study.json", """{ "instances": [{ "files": "a.json" }], "methods": ["mine"], "timeLimits": 60 }""");
        return new(StorageAccount.FromConnectionString(storage).Blobs.GetBlobContainerClient("state"));
    }

    private async Task<ExperimentStatus> NightAsync(string script, bool alerts)
    {
        WriteSolvers(("mine", script));
        await pipeline.Intake.StartNightAsync(new(2027, 3, ++nights, 2, 0, 0, TimeSpan.Zero), host, None);
        var night = await pipeline.FinishedAsync($"study-2027-03-0{nights}");
        var alert = $"{PipelineLog.AlertPrefix} in {night.Experiment}";
        var logged = log.Entries.Any(
            entry => entry.Level == LogLevel.Error && entry.Message.StartsWith(alert, StringComparison.Ordinal));
        Assert.Equal((alerts, alerts), (night.Alert, logged));
        return night;
    }
}
