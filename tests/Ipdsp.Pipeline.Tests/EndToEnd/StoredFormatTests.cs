using System.Text;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Tests.EndToEnd;

/// <summary>Fixtures/storage-1 holds the blobs of an experiment that version 0.1.0 left half done. Never change them.</summary>
public sealed class StoredFormatTests : Sandbox
{
    [Fact]
    public async Task An_experiment_of_the_first_version_resumes_and_its_tables_warn_of_mixed_builds()
    {
        Settings["IPDSP_RUNNER"] = null;
        var storage = await NewStorageAsync();
        var (pipeline, host) = await StartHostAsync(storage);
        var fixture = Repository.PathOf("tests", "Ipdsp.Pipeline.Tests", "Fixtures", "storage-1");
        foreach (var file in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
        {
            var path = Path.GetRelativePath(fixture, file).Replace('\\', '/').Split('/', 2);
            var container = new Container(StorageAccount.FromConnectionString(storage).Blobs.GetBlobContainerClient(path[0]));
            await container.DropAsync(path[1], File.ReadAllText(file));
        }

        Assert.True(await pipeline.Storage.Results.ReadStatusAsync("old", None) is { State: ExperimentState.Running, Runs: 2 });
        Assert.True(await pipeline.Control.StatusAsync("old", None) is { State: ExperimentState.Running, Done: 1 });
        await pipeline.Intake.PollAsync(host, None);

        var status = await pipeline.FinishedAsync("old");
        Assert.Equal((ExperimentState.Completed, 2, 0), (status.State, status.Done, status.Failed));
        Assert.StartsWith("Mixed builds", status.Warnings[0], StringComparison.Ordinal);
        Assert.Contains(
            await pipeline.Storage.Results.ListAsync("old", None), file => file.StartsWith("plans/", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("true", true)]
    [InlineData("false", false)]
    public void A_night_of_the_first_version_has_raised_the_alert_if_it_was_a_regression(string regression, bool alert)
    {
        var json = $$"""
            { "format": "ipdsp-status/1", "experiment": "n", "submission": 1, "state": "completed", "regression": {{regression}} }
            """;

        Assert.Equal(alert, ExperimentStatus.FromJson(Encoding.UTF8.GetBytes(json)).Alert);
    }
}
