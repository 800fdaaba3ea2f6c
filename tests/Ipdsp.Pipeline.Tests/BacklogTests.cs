using System.Text.Json;
using Ipdsp.Pipeline.Orchestration;

namespace Ipdsp.Pipeline.Tests;

public sealed class BacklogTests
{
    [Fact]
    public void The_largest_backlog_survives_a_message_without_spilling_into_a_blob()
    {
        var runs = Enumerable.Range(0, ExperimentPlan.MostRuns);

        var message = JsonSerializer.Serialize(Backlog.Of(runs.Select(run => run % 7 != 3), queuedRuns: 8));

        // The engine counts two bytes a character against its 45 KB.
        Assert.InRange(2 * message.Length, 0, 45 * 1024);
        Assert.Equal(runs.Where(run => run % 7 != 3), JsonSerializer.Deserialize<Backlog>(message)!.Runs());
    }
}
