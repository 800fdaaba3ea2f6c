using System.Collections;

namespace Ipdsp.Pipeline.Orchestration;

/// <summary>The runs of a submission that have no record yet.</summary>
/// <param name="Pending">A bit per run, so that the largest experiment fits in a queue message.</param>
/// <param name="QueuedRuns">How many may be queued or running at once.</param>
public sealed record Backlog(byte[] Pending, int QueuedRuns)
{
    internal static Backlog Empty { get; } = new([], 1);

    internal static Backlog Of(IEnumerable<bool> pending, int queuedRuns)
    {
        var bits = new BitArray(pending.ToArray());
        var bytes = new byte[(bits.Length + 7) / 8];
        bits.CopyTo(bytes, 0);
        return new(bytes, queuedRuns);
    }

    internal IEnumerable<int> Runs()
    {
        var bits = new BitArray(Pending);
        return Enumerable.Range(0, bits.Length).Where(bits.Get);
    }
}
