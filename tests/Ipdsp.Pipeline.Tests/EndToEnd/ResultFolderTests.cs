using Ipdsp.Hosting;

namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class ResultFolderTests : Sandbox
{
    [Fact]
    public async Task A_run_whose_results_would_replace_other_files_is_refused_before_it_starts()
    {
        var manifest = WriteManifest("study", ["a"]);
        Directory.Move(PathOf("study-data"), PathOf("plans"));
        File.WriteAllText(manifest, File.ReadAllText(manifest).Replace("study-data", "plans"));
        var instance = File.ReadAllText(PathOf("plans", "a.json"));
        Write("tables.tex", "My own table");

        var run = await Ipdsp("run", "study.json", "--out", ".").ExitsAsync(2);

        Assert.Matches(@"tables\.tex exists(?s:.*)plans.a\.json exists", run.Error);
        Assert.Equal("My own table", File.ReadAllText(PathOf("tables.tex")));
        Assert.Equal(instance, File.ReadAllText(PathOf("plans", "a.json")));
        Assert.Empty(Journal.Starts());
    }

    [Fact]
    public async Task A_download_replaces_and_deletes_only_unchanged_results()
    {
        var (pipeline, host) = await StartHostAsync(await NewStorageAsync());
        var manifest = WriteManifest("study", ["a", "gone", "noted"]);
        await CompleteAsync();
        await DownloadAsync();
        Assert.Equal(
            Reports.ResultFiles.Always.Append(ExperimentStatus.FileName).Order(),
            Directory.GetFiles(PathOf("out")).Select(Path.GetFileName).Where(name => name![0] != '.').Order());

        // Results that were copied without the hidden files are known by what storage holds.
        Array.ForEach(Directory.GetFiles(PathOf("out"), ".*"), File.Delete);
        await DownloadAsync();

        Write("out/plans/mine.json", "Mine");
        Write("out/plans/noted.json", "Noted");
        Write("out/tables.tex", "Polished");
        File.Delete(PathOf("study-data", "gone.json"));
        File.Delete(PathOf("study-data", "noted.json"));
        await CompleteAsync();
        var refusal = await Assert.ThrowsAsync<InputException>(DownloadAsync);

        Assert.StartsWith($"{PathOf("out", "tables.tex")} has been changed", refusal.Message, StringComparison.Ordinal);
        Assert.Equal("Polished", File.ReadAllText(PathOf("out", "tables.tex")));
        Experiment.Rows(File.ReadAllText(PathOf("out", "runs.csv"))).AssertEachRunOnce(["a"], 1);
        Assert.Equal(
            ["a.html", "a.json", "mine.json", "noted.json"],
            Directory.GetFiles(PathOf("out", "plans")).Select(Path.GetFileName).Order());
        Assert.True(File.Exists(PathOf("out", "history", "1", "plans", "gone.json")));

        async Task CompleteAsync()
        {
            await pipeline.SubmitAsync(manifest);
            await pipeline.Intake.PollAsync(host, None);
            await pipeline.FinishedAsync("study");
        }

        Task DownloadAsync() => new ResultFolder(PathOf("out")).DownloadAsync(pipeline, "study", None);
    }
}
