using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>Lists of stops, one after another in a few large arrays. Columns would take four times the room.</summary>
internal sealed class PackedRoutes
{
    private const int PlaceBits = 20;

    // Each route is its length and then its stops.
    private readonly List<ushort[]> chunks = [];
    private readonly List<int> used = [];

    public int Count { get; private set; }

    /// <summary>The stops of the route at a place that <see cref="Add"/> has given.</summary>
    public Span<ushort> this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var (chunk, first) = (chunks[place >> PlaceBits], place & ((1 << PlaceBits) - 1));
            return chunk.AsSpan(first + 1, chunk[first]);
        }
    }

    /// <summary>From the plant along the stops, and back.</summary>
    public static int[] PathOf(ReadOnlySpan<ushort> stops)
    {
        var path = new int[stops.Length + 2];
        for (var i = 0; i < stops.Length; i++)
        {
            path[i + 1] = stops[i];
        }

        return path;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<ushort> stops)
    {
        if (chunks.Count == 0 || used[^1] + stops.Length >= chunks[^1].Length)
        {
            chunks.Add(new ushort[Math.Max(stops.Length + 1, 1 << Math.Min(PlaceBits, 8 + (2 * chunks.Count)))]);
            used.Add(0);
        }

        var (chunk, first) = (chunks[^1], used[^1]);
        chunk[first] = (ushort)stops.Length;
        stops.CopyTo(chunk.AsSpan(first + 1));
        (used[^1], Count) = (first + 1 + stops.Length, Count + 1);
        return ((chunks.Count - 1) << PlaceBits) + first;
    }

    /// <summary>Those of the routes that a plan can hold.</summary>
    public List<Column> Columns(Graph graph)
    {
        List<Column> columns = [];
        foreach (var stops in this)
        {
            if (graph.Enumerated(PathOf(stops)) is { } column)
            {
                columns.Add(column);
            }
        }

        return columns;
    }

    public Enumerator GetEnumerator() => new(this);

    internal ref struct Enumerator(PackedRoutes routes)
    {
        private ReadOnlySpan<ushort> rest;
        private int next;

        public ReadOnlySpan<ushort> Current { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (rest.IsEmpty)
            {
                if (next == routes.chunks.Count)
                {
                    return false;
                }

                rest = routes.chunks[next].AsSpan(0, routes.used[next++]);
            }

            Current = rest.Slice(1, rest[0]);
            rest = rest[(1 + Current.Length)..];
            return true;
        }
    }
}
