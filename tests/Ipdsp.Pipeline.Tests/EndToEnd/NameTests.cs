using Ipdsp.Hosting;
using Ipdsp.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class NameTests : Sandbox
{
    [Fact]
    public async Task Awkward_names_work_and_none_reaches_outside_its_container_or_folder()
    {
        var log = new RecordedLog();
        var storage = await NewStorageAsync();
        var (pipeline, host) = await StartHostAsync(storage, log);
        string[] names = ["São Paulo #1 50%2F+&", OperatingSystem.IsWindows() ? "@why..not" : "@why?..not"];
        foreach (var name in names)
        {
            await pipeline.SubmitAsync(WriteManifest(name, ["crème brûlée #2", "x..y"]));

            // Dropped by hand, the same manifest finds in the container the files that were uploaded for the first.
            await pipeline.Storage.Manifests.DropAsync($"{name} again.json", File.ReadAllText(PathOf($"{name}.json")));
        }

        string[] escapes =
            ["../results/*.json", "a/../../manifests/outside-1.json", "/etc/*", "*/../../x.json", @"..\\results\\*"];
        foreach (var (index, pattern) in escapes.Index())
        {
            await pipeline.Storage.Manifests.DropAsync($"outside-{index}.json", $$"""
                { "format": "ipdsp-manifest/1", "instances": [ { "files": "{{pattern}}" } ],
                  "methods": [ "ga" ], "timeLimits": [1] }
                """);
        }

        await pipeline.Storage.Manifests.DropAsync("...json", "{}");
        await pipeline.Storage.Manifests.DropAsync("nested/study.json", "{}");
        await pipeline.Intake.PollAsync(host, None);

        foreach (var name in names.SelectMany(name => new[] { name, $"{name} again" }))
        {
            await pipeline.FinishedAsync(name);
            await new ResultFolder(PathOf("out", name)).DownloadAsync(pipeline, name, None);
            Experiment.Rows(File.ReadAllText(PathOf("out", name, "runs.csv"))).AssertEachRunOnce(["crème brûlée #2", "x..y"], 1);
        }

        foreach (var index in Enumerable.Range(0, escapes.Length))
        {
            var verdict = await pipeline.FinishedAsync($"outside-{index}");
            Assert.Equal(ExperimentState.Refused, verdict.State);
            Assert.Contains(
                "is not a path inside the instances container", Assert.Single(verdict.Faults), StringComparison.Ordinal);
        }

        Assert.Equal(2, log.Entries.Count(entry => entry.Level == LogLevel.Warning && entry.Message.Contains("is ignored")));
        var results = new Container(StorageAccount.FromConnectionString(storage).Blobs.GetBlobContainerClient("results"));
        Assert.Equal(4 + escapes.Length, (await results.ListAsync("", None)).DistinctBy(blob => blob.Name.Split('/')[0]).Count());
        Assert.Null(await pipeline.Control.StatusAsync("../results", None));
        Assert.Contains("cannot name an experiment", (await ExitsAsync(2, "download", "..", "--storage", storage)).Error);
    }

    [Fact]
    public async Task A_manifest_on_disk_may_name_files_above_its_folder_and_they_are_uploaded_only_frozen()
    {
        var (pipeline, host) = await StartHostAsync(await NewStorageAsync());
        var text = File.ReadAllText(WriteManifest("study", ["a"])).Replace("study-data", "../study-data");

        await pipeline.SubmitAsync(Write("deeper/study.json", text));
        await pipeline.Intake.PollAsync(host, None);

        await pipeline.FinishedAsync("study");
        (await pipeline.RowsAsync("study")).AssertEachRunOnce(["a"], 1);
        Assert.Empty(await pipeline.Storage.Instances.ListAsync("", None));
    }
}
