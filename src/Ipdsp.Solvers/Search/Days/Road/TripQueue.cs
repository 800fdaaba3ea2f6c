namespace Ipdsp.Solvers.Search;

/// <summary>The numbers of some trips, first in and first out, each at most once. It is too hot for the library's queue.</summary>
internal sealed class TripQueue(int mostTrips)
{
    private readonly int[] ring = new int[BitOperations.RoundUpToPowerOf2((uint)mostTrips + 1)];
    private readonly bool[] isIn = new bool[mostTrips];
    private int first;
    private int end;

    public bool IsEmpty => first == end;

    /// <summary>Adds the trip whose turn this is, unless it is an end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Turn turn)
    {
        if (turn.Trip is { Index: var trip } && !isIn[trip])
        {
            (isIn[trip], ring[end], end) = (true, trip, (end + 1) & (ring.Length - 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out int trip)
    {
        trip = ring[first];
        if (first == end)
        {
            return false;
        }

        (isIn[trip], first) = (false, (first + 1) & (ring.Length - 1));
        return true;
    }

    public void Clear()
    {
        for (; first != end; first = (first + 1) & (ring.Length - 1))
        {
            isIn[ring[first]] = false;
        }
    }
}
