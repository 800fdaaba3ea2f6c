using System.Text.Json;
using Ipdsp.Hosting;
using Ipdsp.Pipeline.Storage;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ipdsp.Pipeline.Tests.Harness;

/// <summary>A test's own folder, hosts and processes, all of which end with the test.</summary>
public abstract class Sandbox : IAsyncLifetime
{
    private readonly Stack<Func<ValueTask>> cleanUps = new();

    protected Sandbox() => Journal = new(PathOf("journal"));

    internal static CancellationToken None => CancellationToken.None;

    internal static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    internal static string Tool => Path.Combine(Repository.OutputOf("src", "Ipdsp.Cli"), "Ipdsp.Cli.dll");

    internal string Folder { get; } = Directory.CreateTempSubdirectory("ipdsp-test-").FullName;

    internal Journal Journal { get; }

    /// <summary>For hosts in this process and for the tool alike.</summary>
    internal Dictionary<string, string?> Settings { get; } = new()
    {
        ["IPDSP_RUNNER"] = Path.Combine(Repository.OutputOf("tests", "Ipdsp.FaultyRunner"), "Ipdsp.FaultyRunner.dll"),
        ["IPDSP_CORES"] = "2",
        ["IPDSP_STORAGE"] = null,
        ["IPDSP_SOLVERS"] = null,

        // With no more runs queued than there are cores, they start in the order of the plan.
        ["IPDSP_QUEUED_RUNS"] = $"{Cores}",
    };

    internal static int Cores => Math.Min(2, Environment.ProcessorCount);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        while (cleanUps.TryPop(out Func<ValueTask>? cleanUp))
        {
            await cleanUp();
        }

        // The emulator of a tool that the test has killed saves into the folder before it ends.
        await Eventually.HoldsAsync(() => !EmulatorPids().Any(Journal.Lives));
        Directory.Delete(Folder, recursive: true);
    }

    internal string PathOf(params string[] parts) => Path.Combine([Folder, .. parts]);

    internal IEnumerable<int> EmulatorPids() =>
        Directory.GetFiles(Folder, "azurite.pid", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 })
            .Select(file => JsonSerializer.Deserialize<int>(File.ReadAllText(file)));

    internal T Own<T>(T resource)
        where T : notnull
    {
        cleanUps.Push(() =>
        {
            (resource as IDisposable)?.Dispose();
            return (resource as IAsyncDisposable)?.DisposeAsync() ?? default;
        });
        return resource;
    }

    /// <returns>The connection string of a new, empty account.</returns>
    internal static Task<string> NewStorageAsync() => SharedEmulator.NewAccountAsync();

    internal PipelineServices Connect(string storage, ILoggerFactory? logs = null, TimeProvider? clock = null) =>
        Own(new PipelineServices(
            new(StorageAccount.FromConnectionString(storage)),
            PipelineSettings.Read(Settings.GetValueOrDefault),
            logs ?? NullLoggerFactory.Instance,
            clock));

    /// <summary>Starts the tool's host in this process. It does not poll by itself.</summary>
    internal async Task<(PipelineServices Pipeline, LocalHost Host)> StartHostAsync(string storage, ILoggerFactory? logs = null)
    {
        var pipeline = Connect(storage, logs);
        var host = Own(new LocalHost(pipeline, NullLoggerFactory.Instance));
        await host.StartAsync(None);
        await pipeline.Storage.CreateContainersAsync(None);
        return (pipeline, host);
    }

    internal ChildProcess Start(params string[] command) => Own(new ChildProcess(command, Folder, Settings));

    internal ChildProcess Ipdsp(params string[] arguments) => Start([Dotnet, Tool, .. arguments]);

    /// <summary>
    /// Runs a command in this process, which spares it the compiling that is most of a new one's work. The working folder is not
    /// the sandbox, so storage must be named, and an argument that starts with "./" is made a path in the sandbox.
    /// </summary>
    internal async Task<(string Output, string Error)> ExitsAsync(int code, params string[] arguments)
    {
        using var stop = new CancellationTokenSource(Eventually.Patience);
        using StringWriter output = new(), error = new();
        var running = Cli.Tool.RunAsync(
            [.. arguments.Select(word => word.StartsWith("./", StringComparison.Ordinal) ? PathOf(word[2..]) : word)],
            new() { Output = output, Error = TextWriter.Synchronized(error), Setting = Settings.GetValueOrDefault },
            stop.Token);
        cleanUps.Push(async () => await (running.IsCompleted ? running : Task.WhenAll(stop.CancelAsync(), running)));

        Assert.True(await running == code, $"Expected exit code {code}, not {await running}.\n{output}\n{error}");
        return (output.ToString(), error.ToString());
    }

    /// <summary>
    /// Writes NAME.json, and beside it the instances, whose names tell the faulty runner what to do. Each has two customers,
    /// 30 and 40 from the plant and 50 apart, whom one vehicle serves for 100 + 30 + 50 + 40 = 220.
    /// </summary>
    internal string WriteManifest(string name, string[] instances, int repetitions = 1, double timeLimit = 600)
    {
        foreach (var instance in instances)
        {
            Write($"{name}-data/{instance}.json", $$"""
                { "format": "ipdsp-instance/1", "vehicles": { "capacity": 10, "fixedCost": 100 }, "plant": { "x": 0, "y": 0 },
                  "customers": [
                    { "id": {{JsonSerializer.Serialize(Journal.Folder)}}, "x": 30, "y": 0, "demand": 1, "processingTime": 1 },
                    { "id": "B", "x": 0, "y": 40, "demand": 1, "processingTime": 1 } ] }
                """);
        }

        return Write($"{name}.json", $$"""
            { "format": "ipdsp-manifest/1", "instances": [ { "files": {{JsonSerializer.Serialize($"{name}-data/*.json")}} } ],
              "methods": [ { "name": "ga", "repetitions": {{repetitions}}, "parameters": { "population": 4, "parents": 4 } } ],
              "timeLimits": [{{timeLimit}}] }
            """);
    }

    internal string Write(string file, string content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(file))!);
        File.WriteAllText(PathOf(file), content);
        return PathOf(file);
    }
}
