namespace Ipdsp.Solvers.Search;

/// <summary>Consecutive stops to take out of a route, less a stretch in their middle that is spared.</summary>
internal readonly record struct StopString(int First, int Length, int BeforeSpared, int Spared)
{
    // Where only a stretch is spared, it has at most so many stops, so that the two parts of the string stay near each other.
    private const int MostSpared = 10;

    /// <summary>The place in the route of a stop to take out.</summary>
    public int this[int index] => First + index + (Spared & ((BeforeSpared - 1 - index) >> 31));

    public static StopString Whole(int first, int length) => new(first, length, length, 0);

    /// <summary>How many strings one ruin takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int DrawCount(SearchSettings settings, double longest, Rng rng) =>
        (int)(1 + (rng.NextDouble() * ((4 * settings.MeanRemoved / (1 + longest)) - 1)));

    /// <summary>Half of the strings are split. Half of those spare all but the route's two ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StopString Draw(ReadOnlySpan<int> stops, int node, double longest, Rng rng)
    {
        var length = Math.Min(stops.Length, (int)(1 + (rng.NextDouble() * Math.Min(stops.Length, longest))));
        var spared = 0;
        if (length > 1 && length < stops.Length && rng.Next(2) == 0)
        {
            spared = rng.Next(2) == 0 ? stops.Length - length : 1 + rng.Next(Math.Min(stops.Length - length, MostSpared));
        }

        var (position, span) = (stops.IndexOf(node), length + spared);
        var earliest = Math.Max(0, position - span + 1);
        var first = earliest + rng.Next(Math.Min(position, stops.Length - span) - earliest + 1);
        return new(first, length, spared == 0 ? length : 1 + rng.Next(length - 1), spared);
    }
}
