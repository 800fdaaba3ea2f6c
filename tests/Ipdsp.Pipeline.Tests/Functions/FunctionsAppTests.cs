using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Azure.Storage.Blobs;
using Ipdsp.Functions;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Ipdsp.Pipeline.Tests.Functions;

public sealed class FunctionsAppTests : Sandbox
{
    private const string Study = """
        { "format": "ipdsp-manifest/1", "instances": [ { "generate": { "customers": [7], "nsl": [10], "seeds": [100] } } ],
          "methods": [ "lbbd" ], "timeLimits": [60] }
        """;

    [Fact]
    public async Task The_function_classes_run_experiments_with_the_apps_own_services()
    {
        // The runner in the app's own output, with the OR-Tools beside it there.
        Settings["IPDSP_RUNNER"] = Path.Combine(AppFiles.Output, "Ipdsp.Runner.dll");
        var storage = await NewStorageAsync();
        var services = BuildApp(storage);
        var pipeline = services.GetRequiredService<PipelineServices>();
        var intake = ActivatorUtilities.CreateInstance<IntakeFunctions>(services);
        var control = ActivatorUtilities.CreateInstance<ControlFunctions>(services);
        var client = Own(new FunctionsOnEngine(services, storage));
        await client.StartAsync();

        await intake.PollAsync(new TimerInfo(), client, None);
        await pipeline.Storage.Manifests.DropAsync("by event #1.json", Study);
        await intake.IntakeAsync(new BlobClient(storage, "manifests", "by event #1.json"), client, None);
        await pipeline.FinishedAsync("by event #1");
        await pipeline.Storage.Manifests.DropAsync("polled.json", Study.Replace("[60]", "[61]"));
        await pipeline.Storage.Schedules.DropAsync("bench.json", Study);
        await intake.PollAsync(new TimerInfo(), client, None);
        await intake.PollAsync(new TimerInfo(), client, None);

        // A night that was missed, and a call by hand while the next is years away.
        await intake.NightlyAsync(Timer(new(2020, 2, 29, 2, 0, 0, DateTimeKind.Utc)), client);
        Assert.NotNull(await pipeline.Storage.Submissions.RecordedAsync("bench-2020-02-29", None));
        Assert.Single(await pipeline.Storage.Submissions.ListAsync(None), submission => submission.Schedule is not null);
        await intake.NightlyAsync(Timer(new(2999, 1, 1, 2, 0, 0, DateTimeKind.Utc)), client);
        Assert.Null(await pipeline.Storage.Submissions.RecordedAsync("bench-2999-01-01", None));

        foreach (var submission in await pipeline.Storage.Submissions.ListAsync(None))
        {
            await pipeline.FinishedAsync(submission.Experiment);
            Assert.Equal(RunStatus.Optimal, Assert.Single(await pipeline.RowsAsync(submission.Experiment)).Status);
        }

        Assert.Matches(
            "bench-2020.*bench-.*by event #1.*polled", (await HttpRequest.SendAsync(control.ListAsync, "experiments")).Body);
        Assert.Contains("\"state\":\"completed\"", (await HttpRequest.SendAsync(control.StatusAsync, "by event #1")).Body);
        var link = Regex.Match((await PageAsync(control, "polled", "report")).Body, "href=\"plans/([^\"]*)\\?code=key\"");
        var plan = await PageAsync(control, "polled", "plans", Uri.UnescapeDataString(link.Groups[1].Value));
        Assert.Equal((HttpStatusCode.OK, await pipeline.ResultAsync("polled", $"plans/{link.Groups[1]}")), plan);
        Assert.Equal(HttpStatusCode.NotFound, (await PageAsync(control, "polled", "plans", "../report.html")).Code);
        Assert.Equal(HttpStatusCode.NotFound, (await PageAsync(control, "polled", "plans")).Code);
        await pipeline.Storage.Manifests.DropAsync("c%41.json", Study);
        await pipeline.Storage.Manifests.DropAsync("cA.json", Study);
        Assert.Matches("\"c%41\".*\"cancelled\"", (await HttpRequest.SendAsync(control.CancelAsync, "c%41")).Body);
        Assert.Matches("\"cA\".*\"queued\"", (await HttpRequest.SendAsync(control.StatusAsync, "cA")).Body);
        Assert.Equal(HttpStatusCode.NotFound, (await PageAsync(control, "c%41", "report")).Code);
        Assert.Equal(HttpStatusCode.NotFound, (await HttpRequest.SendAsync(control.StatusAsync, "../polled")).Code);
        Assert.Equal(HttpStatusCode.NotFound, (await HttpRequest.SendAsync(control.CancelAsync, "unknown")).Code);
    }

    [Fact]
    public async Task A_host_that_stops_gets_no_answer_and_no_error_from_a_run()
    {
        var services = BuildApp(await NewStorageAsync());
        var pipeline = services.GetRequiredService<PipelineServices>();
        var functions = ActivatorUtilities.CreateInstance<ExperimentFunctions>(services);
        var id = await pipeline.PlannedAsync(WriteManifest("study", ["held"]));
        using var stopping = new CancellationTokenSource();
        var solving = functions.SolveAsync(new(id, 0), stopping.Token);
        await Eventually.HoldsAsync(() => Journal.Starts().Count == 1);

        await stopping.CancelAsync();

        Assert.Null(await solving);
        Assert.Null(await functions.PlanAsync(id, stopping.Token));
        Assert.Null(await functions.AggregateAsync(id, stopping.Token));
        Journal.Release();
        Assert.Equal(true, await functions.SolveAsync(new(id, 0), None));
    }

    [Fact]
    public async Task The_plans_of_a_partial_report_open_too()
    {
        var services = BuildApp(await NewStorageAsync());
        var pipeline = services.GetRequiredService<PipelineServices>();
        var control = ActivatorUtilities.CreateInstance<ControlFunctions>(services);
        await pipeline.Solve.RunAsync(new(await pipeline.PlannedAsync(WriteManifest("study", ["a b", "c"])), 0), None);

        Assert.Contains("href=\"plans/a%20b.html?code=key\"", (await PageAsync(control, "study", "report")).Body);
        var afterSlash = await HttpRequest.SendAsync(
            (request, cancellation) => control.ReportAsync(request, "study", "report", null, cancellation), "report/");
        Assert.Contains("href=\"../plans/a%20b.html?code=key\"", afterSlash.Body);
        Assert.Contains("<h1>a b</h1>", (await PageAsync(control, "study", "plans", "a b.html")).Body);
        Assert.Equal(HttpStatusCode.NotFound, (await PageAsync(control, "study", "plans", "c.html")).Code);
    }

    [SkippableFact]
    public async Task The_worker_ends_when_its_host_is_killed()
    {
        Skip.If(OperatingSystem.IsWindows(), "There the host's job object ends it.");
        using var port = new TcpListener(IPAddress.Loopback, 0);
        port.Start();
        var host = Start(
            "sh", "-c", "\"$@\" & echo $! > worker; wait", "host", Dotnet, Path.Combine(AppFiles.Output, "Ipdsp.Functions.dll"),
            "--functions-uri", $"http://{port.LocalEndpoint}", "--functions-worker-id", "1", "--functions-request-id", "1",
            "--functions-grpc-max-message-length", "1000000");
        using var connection = await port.AcceptSocketAsync().WaitAsync(Eventually.Patience);
        var worker = int.Parse(await File.ReadAllTextAsync(PathOf("worker")), CultureInfo.InvariantCulture);
        Assert.True(Journal.Lives(worker));

        host.Kill();

        await Eventually.HoldsAsync(() => !Journal.Lives(worker));
    }

    [SkippableFact]
    public async Task Dotnet_run_starts_Core_Tools_in_the_apps_output_from_any_folder()
    {
        Skip.If(OperatingSystem.IsWindows(), "The test stands in for func with a shell script.");
        await Start("chmod", "+x", Write("bin/func", "#!/bin/sh\necho \"func $* in $(pwd)/\"\n")).ExitsAsync(0);
        Settings["PATH"] = $"{PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        var (project, configuration) = (Repository.PathOf("src", "Ipdsp.Functions"), new DirectoryInfo(AppFiles.Output).Parent!);

        var run = await Start(Dotnet, "run", "--project", project, "--no-build", "-c", configuration.Name).ExitsAsync(0);

        Assert.Contains($"func start in {Path.TrimEndingDirectorySeparator(AppFiles.Output)}/", run.Output);
    }

    [SkippableFact]
    public async Task The_app_runs_an_experiment_under_Core_Tools()
    {
        var func = Programs.Find("func");
        Skip.If(func is null, "Azure Functions Core Tools (func) is not on the PATH.");
        var version = (await Start(func, "--version").ExitsAsync(0)).Output.Trim().Split('\n')[^1].Split('-', '+')[0];
        Skip.If(
            Version.Parse(version) < new Version(4, 14), $"Core Tools {version} listens on every address; the test needs 4.14.");

        var storage = await NewStorageAsync();
        var client = Connect(storage);
        await client.Storage.CreateContainersAsync(None);
        await client.Storage.Manifests.DropAsync("study.json", Study);
        var settings = AppFiles.SampleSettings;
        (settings[FunctionsApp.Storage], settings["FUNCTIONS_CORE_TOOLS_TELEMETRY_OPTOUT"]) = (storage, "1");
        Own(new ChildProcess([func, "start", "--no-build", "--port", $"{FreePort()}"], AppFiles.Output, settings));

        await client.FinishedAsync("study");
        Assert.Equal(RunStatus.Optimal, Assert.Single(await client.RowsAsync("study")).Status);
    }

    private static TimerInfo Timer(DateTime next) => new() { ScheduleStatus = new() { Next = next.ToLocalTime() } };

    private static Task<(HttpStatusCode Code, string Body)> PageAsync(
        ControlFunctions control, string name, string part, string? plan = null) => HttpRequest.SendAsync(
            (request, cancellation) => control.ReportAsync(request, name, part, plan, cancellation),
            $"experiments/{name}/{part}");

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private ServiceProvider BuildApp(string storage)
    {
        var builder = FunctionsApp.CreateBuilder([]);
        builder.Configuration.AddInMemoryCollection(Settings).AddInMemoryCollection([new(FunctionsApp.Storage, storage)]);

        // The worker finds this through the entry assembly, and sends its logs to a host, neither of which a test has.
        new WorkerExtensionStartupCodeExecutor().Configure(builder);
        builder.Logging.ClearProviders();
        return Own(builder.Services.BuildServiceProvider());
    }
}
