using System.Net;
using Azure.Storage.Blobs;
using Ipdsp.Hosting;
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
        var storage = await StartStorageAsync();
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
        await intake.NightlyAsync(new TimerInfo(), client);

        foreach (var submission in await pipeline.Storage.Submissions.ListAsync(None))
        {
            await pipeline.FinishedAsync(submission.Experiment);
            Assert.Equal(RunStatus.Optimal, Assert.Single(await pipeline.RowsAsync(submission.Experiment)).Status);
        }

        Assert.Matches("bench-.*by event #1.*polled", (await HttpRequest.SendAsync(control.ListAsync, "experiments")).Body);
        Assert.Contains("\"state\":\"completed\"", (await HttpRequest.SendAsync(control.StatusAsync, "by event #1")).Body);
        Assert.Contains("<html", (await HttpRequest.SendAsync(control.ReportAsync, "polled")).Body);
        await pipeline.Storage.Manifests.DropAsync("c%41.json", Study);
        await pipeline.Storage.Manifests.DropAsync("cA.json", Study);
        Assert.Matches("\"c%41\".*\"cancelled\"", (await HttpRequest.SendAsync(control.CancelAsync, "c%41")).Body);
        Assert.Matches("\"cA\".*\"queued\"", (await HttpRequest.SendAsync(control.StatusAsync, "cA")).Body);
        Assert.Equal(HttpStatusCode.NotFound, (await HttpRequest.SendAsync(control.ReportAsync, "c%41")).Code);
        Assert.Equal(HttpStatusCode.NotFound, (await HttpRequest.SendAsync(control.StatusAsync, "../polled")).Code);
        Assert.Equal(HttpStatusCode.NotFound, (await HttpRequest.SendAsync(control.CancelAsync, "unknown")).Code);
    }

    [Fact]
    public async Task A_host_that_stops_gets_no_answer_and_no_error_from_a_run()
    {
        var services = BuildApp(await StartStorageAsync());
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
        var func = AzuriteInstallation.OnPath("func");
        Skip.If(func is null, "Azure Functions Core Tools (func) is not on the PATH.");
        var version = (await Start(func, "--version").ExitsAsync(0)).Output.Trim().Split('\n')[^1].Split('-', '+')[0];
        Skip.If(
            Version.Parse(version) < new Version(4, 14), $"Core Tools {version} listens on every address; the test needs 4.14.");

        var storage = await StartStorageAsync();
        var client = Connect(storage);
        await client.Storage.CreateContainersAsync(None);
        await client.Storage.Manifests.DropAsync("study.json", Study);
        var settings = AppFiles.SampleSettings;
        (settings[FunctionsApp.Storage], settings["FUNCTIONS_CORE_TOOLS_TELEMETRY_OPTOUT"]) = (storage, "1");
        Own(new ChildProcess([func, "start", "--no-build", "--port", $"{FreePort()}"], AppFiles.Output, settings));

        await client.FinishedAsync("study");
        Assert.Equal(RunStatus.Optimal, Assert.Single(await client.RowsAsync("study")).Status);
    }

    private static int FreePort()
    {
        using var listener = new System.Net.Sockets.TcpListener(IPAddress.Loopback, 0);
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
