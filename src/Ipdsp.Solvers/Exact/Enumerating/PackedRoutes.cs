namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Lists of stops, one after another in a few large arrays, with a byte for each stop if that will do. Columns would take eight
/// times the room.
/// </summary>
internal sealed class PackedRoutes(int nodes)
{
    private const int PlaceBits = 20;

    // Each route is its length and then its stops.
    private readonly List<byte[]> chunks = [];
    private readonly List<int> used = [];
    private readonly int width = BytesPerStop(nodes);
    private readonly ushort[] widened = new ushort[nodes];

    public int Count { get; private set; }

    /// <summary>The stops of the route at a place that <see cref="Add"/> has given. They hold until the next is read.</summary>
    public ReadOnlySpan<ushort> this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Read(From(place));
    }

    public static int BytesPerStop(int nodes) => nodes - 1 <= byte.MaxValue ? sizeof(byte) : sizeof(ushort);

    /// <summary>From the depot along the stops, and back.</summary>
    public static int[] PathOf(ReadOnlySpan<ushort> stops)
    {
        var path = new int[stops.Length + 2];
        for (var i = 0; i < stops.Length; i++)
        {
            path[i + 1] = stops[i];
        }

        return path;
    }

    /// <summary>Reads a little of a route, which brings it into the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Touch(int place) => From(place)[0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<ushort> stops)
    {
        var size = width * (1 + stops.Length);
        if (chunks.Count == 0 || used[^1] + size > chunks[^1].Length)
        {
            chunks.Add(new byte[Math.Max(size, 1 << Math.Min(PlaceBits, 8 + (2 * chunks.Count)))]);
            used.Add(0);
        }

        var place = ((chunks.Count - 1) << PlaceBits) + used[^1];
        Write(place, stops);
        (used[^1], Count) = (used[^1] + size, Count + 1);
        return place;
    }

    /// <summary>Puts a route in the place of one that is as long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int place, ReadOnlySpan<ushort> stops)
    {
        var bytes = From(place);
        if (width == sizeof(ushort))
        {
            var wide = MemoryMarshal.Cast<byte, ushort>(bytes);
            wide[0] = (ushort)stops.Length;
            stops.CopyTo(wide[1..]);
            return;
        }

        bytes[0] = (byte)stops.Length;
        for (var i = 0; i < stops.Length; i++)
        {
            bytes[i + 1] = (byte)stops[i];
        }
    }

    /// <summary>Shows one route in so many to a visitor, in their order. False if it had to stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ForEach(Action<ReadOnlySpan<ushort>> visit, Func<bool>? mustStop = null, int oneIn = 1)
    {
        var (chunk, toSkip) = (0, 0);
        for (; chunk < chunks.Count && mustStop?.Invoke() != true; chunk++)
        {
            for (var rest = chunks[chunk].AsSpan(0, used[chunk]); !rest.IsEmpty; toSkip = (toSkip > 0 ? toSkip : oneIn) - 1)
            {
                if (toSkip == 0)
                {
                    visit(Read(rest));
                }

                rest = rest[(width * (1 + (width == sizeof(byte) ? rest[0] : MemoryMarshal.Read<ushort>(rest))))..];
            }
        }

        return chunk == chunks.Count;
    }

    /// <summary>Those of the routes that a plan can hold.</summary>
    public IEnumerable<Column> Columns(Graph graph)
    {
        List<Column?> columns = [];
        ForEach(stops => columns.Add(graph.Enumerated(PathOf(stops))));
        return columns.OfType<Column>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> From(int place) => chunks[place >> PlaceBits].AsSpan(place & ((1 << PlaceBits) - 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<ushort> Read(ReadOnlySpan<byte> bytes)
    {
        if (width == sizeof(ushort))
        {
            var wide = MemoryMarshal.Cast<byte, ushort>(bytes);
            return wide.Slice(1, wide[0]);
        }

        var stops = widened.AsSpan(0, bytes[0]);
        var i = 0;
        for (; i < stops.Length && i + Vector128<byte>.Count < Math.Min(bytes.Length, widened.Length); i += Vector128<byte>.Count)
        {
            Vector256.WidenLower(Vector128.Create(bytes[(i + 1)..]).ToVector256Unsafe()).CopyTo(widened, i);
        }

        for (; i < stops.Length; i++)
        {
            stops[i] = bytes[i + 1];
        }

        return stops;
    }
}
