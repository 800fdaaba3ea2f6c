using System.Diagnostics;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;

namespace Ipdsp.Pipeline.Tests.Functions;

public sealed class HostJsonTests
{
    private const string Durable = HostExtensions.Override + "extensions__durableTask__";

    [Fact]
    public void The_extensions_accept_it_alone_and_under_the_sample_settings()
    {
        Assert.Equal(1, HostExtensions.Judge(new Dictionary<string, string?>()).Durable.MaxConcurrentActivityFunctions);
        Assert.Equal(2, HostExtensions.Judge(AppFiles.SampleSettings).Durable.MaxConcurrentActivityFunctions);
    }

    [Theory]
    [InlineData(Durable + "storageProvider__controlQueueVisibilityTimeout", "00:00:30", "between 1 and 60 minutes")]
    [InlineData(Durable + "storageProvider__partitionCuont", "1", "partitionCuont")]
    [InlineData(Durable + "maxConcurrentActivityFunctions", "0", "positive")]
    [InlineData(Durable + "hubName", "Ipdsp-Functions", "alphanumeric")]
    [InlineData(HostExtensions.Override + "logging__logLevel__Azure", "Quiet", "Quiet")]
    [InlineData(PipelineSettings.NightlySchedule, "0 0 25 * * *", "25")]
    public void The_extensions_refuse_a_wrong_value(string setting, string value, string cause)
    {
        var refusal = Record.Exception(() => HostExtensions.Judge(new Dictionary<string, string?> { [setting] = value }));

        Assert.Contains(cause, refusal?.ToString());
    }

    [Fact]
    public void The_extension_that_judges_is_the_one_that_the_app_ships()
    {
        var judge = typeof(DurableTaskOptions).Assembly.Location;
        var shipped = Path.Combine(AppFiles.Output, ".azurefunctions", Path.GetFileName(judge));

        Assert.Equal(FileVersionInfo.GetVersionInfo(shipped).FileVersion, FileVersionInfo.GetVersionInfo(judge).FileVersion);
    }

    [Fact]
    public void An_idle_app_polls_its_queues_at_most_twice_in_five_seconds()
    {
        var storage = HostExtensions.Judge(new Dictionary<string, string?>()).Storage;

        // One queue for each partition, and one for activities.
        Assert.InRange((storage.PartitionCount + 1) * 5 / storage.MaxQueuePollingInterval.TotalSeconds, 0, 2);
    }
}
