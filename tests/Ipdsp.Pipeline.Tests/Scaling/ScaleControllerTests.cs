using Ipdsp.Pipeline.Orchestration;

namespace Ipdsp.Pipeline.Tests.Scaling;

/// <summary>
/// The durable extension's rule: no instance if no message is visible, and otherwise enough for all messages, hidden ones too.
/// </summary>
public sealed class ScaleControllerTests
{
    [Theory]
    [InlineData(1, 1, 250)]
    [InlineData(10, 1, 500)]
    [InlineData(10, 2, 2970)]
    [InlineData(76, 1, 1300)]
    [InlineData(125, 2, 2970)]
    public Task It_asks_for_every_instance_until_the_last_run_is_queued(int cap, int cores, int runs) => Task.Run(() =>
    {
        // The share of the queue is main.bicep's. A few runs take an hour, so that every batch has a long tail.
        var (random, slots, share) = (new Random(runs), cap * cores, 4 * cores * cap);
        var hub = new ModelledHub(Backlog.Of(Enumerable.Repeat(true, runs), share));
        var experiment = Orchestrators.ExperimentAsync(hub, new("study", 1));
        var running = new PriorityQueue<(int Run, TaskCompletionSource<object?> Answer), double>();
        HashSet<int> solved = [];
        for (double now = 0; hub.Queue.Count > 0;)
        {
            foreach (var message in hub.Queue.Take(slots).Skip(running.Count))
            {
                running.Enqueue(message, now + (random.Next(20) == 0 ? 3600 : random.NextDouble() * 30));
            }

            var asked = hub.Queue.Count == running.Count ? 0 : (hub.Queue.Count + cores - 1) / cores;
            Assert.True(asked >= cap || solved.Count + hub.Queue.Count == runs, $"{asked} instances after {solved.Count} runs");
            Assert.InRange(hub.Queue.Count, 0, 3 * share);

            // Now and then a host stops, and gives no answer.
            running.TryDequeue(out var ended, out now);
            hub.Queue.Remove(ended);
            var stopped = random.Next(50) == 0;
            Assert.True(stopped || solved.Add(ended.Run));
            ended.Answer.SetResult(stopped ? null : true);
        }

        Assert.Equal((runs, true), (solved.Count, experiment.IsCompletedSuccessfully));
    });
}
