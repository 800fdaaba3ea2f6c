namespace Ipdsp.Solvers.Search;

/// <summary>Cuts routes at gaps and joins the pieces anew. What it returns is valid until the next call.</summary>
internal sealed class Splicer(int nodes)
{
    private readonly int[] first = new int[nodes];
    private readonly int[] second = new int[nodes];

    /// <summary>The stops, with those between two gaps in reverse.</summary>
    public Span<int> Reversed(ReadOnlySpan<int> stops, int from, int to)
    {
        var reversed = Join(first, stops, []);
        reversed[from..to].Reverse();
        return reversed;
    }

    /// <summary>Joins each head to the other's tail; or head to head and tail to tail, which reverses one of each.</summary>
    public void Cross(
        ReadOnlySpan<int> a, int gapA, ReadOnlySpan<int> b, int gapB, bool headToHead, out Span<int> one, out Span<int> other)
    {
        one = Join(first, a[..gapA], headToHead ? b[..gapB] : b[gapB..]);
        other = headToHead ? Join(second, a[gapA..], b[gapB..]) : Join(second, b[..gapB], a[gapA..]);
        if (headToHead)
        {
            one[gapA..].Reverse();
            other[..(a.Length - gapA)].Reverse();
        }
    }

    private static Span<int> Join(int[] buffer, ReadOnlySpan<int> head, ReadOnlySpan<int> tail)
    {
        head.CopyTo(buffer);
        tail.CopyTo(buffer.AsSpan(head.Length));
        return buffer.AsSpan(0, head.Length + tail.Length);
    }
}
