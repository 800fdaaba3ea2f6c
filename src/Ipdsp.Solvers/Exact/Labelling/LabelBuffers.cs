namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The arrays in which labels wait for their bucket's turn. Far more labels wait than are kept, so both directions share them.
/// </summary>
internal sealed class LabelBuffers
{
    // By the power of two that is their length.
    private readonly Stack<Label[]>[] spare = [.. Enumerable.Range(0, 32).Select(_ => new Stack<Label[]>())];

    /// <summary>The labels for which the spare ones have room.</summary>
    public long Places => spare.Select((buffers, power) => (long)buffers.Count << power).Sum();

    /// <summary>Takes a buffer that is full, or none, and gives one with its labels and as much space again.</summary>
    public Label[] Larger(Label[]? full)
    {
        var length = Math.Max(16, 2 * (full?.Length ?? 0));
        var buffer = spare[BitOperations.Log2((uint)length)].TryPop(out var idle) ? idle : new Label[length];
        if (full is not null)
        {
            full.CopyTo(buffer, 0);
            Return(full);
        }

        return buffer;
    }

    public void Return(Label[] buffer) => spare[BitOperations.Log2((uint)buffer.Length)].Push(buffer);

    public void Clear() => Array.ForEach(spare, buffers => buffers.Clear());
}
