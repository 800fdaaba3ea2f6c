using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// What it costs to visit one more customer in each gap of a tour, two gaps at a time. The shortest is found without a
/// branch: each detour carries its gap in the lowest bits of its mantissa, so the least number also names the gap.
/// </summary>
internal sealed class Detours(int nodes)
{
    // Enough for a single tour through the most customers that an instance may have.
    private const long GapBits = (1 << 14) - 1;

    private readonly double[] detours = new double[nodes + 2];

    public double this[int gap] => detours[gap];

    /// <summary>Measures every gap, given the customer's costs by node, and returns the gap with the shortest detour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Measure(Tour tour, ReadOnlySpan<double> costsTo, ReadOnlySpan<double> costsFrom)
    {
        // No bounds checks: a tour holds only nodes of the graph, and keeps a spare gap for when its gaps are odd in number.
        ref var node = ref MemoryMarshal.GetReference(tour.Nodes);
        ref var leg = ref MemoryMarshal.GetReference(tour.Legs);
        ref var to = ref MemoryMarshal.GetReference(costsTo);
        ref var from = ref MemoryMarshal.GetReference(costsFrom);
        ref var detour = ref MemoryMarshal.GetArrayDataReference(detours);
        var (shortest, tags) = (Vector128.Create(double.MaxValue), Vector128.Create(0L, 1L));
        for (nint gap = 0, last = tour.Count; gap <= last; gap += 2)
        {
            nint a = Unsafe.Add(ref node, gap), b = Unsafe.Add(ref node, gap + 1), c = Unsafe.Add(ref node, gap + 2);
            var pair = Vector128.Create(Unsafe.Add(ref to, a), Unsafe.Add(ref to, b))
                + Vector128.Create(Unsafe.Add(ref from, b), Unsafe.Add(ref from, c))
                - Vector128.LoadUnsafe(ref leg, (nuint)gap);
            pair.StoreUnsafe(ref detour, (nuint)gap);
            shortest = Vector128.MinNative(shortest, ((pair.AsInt64() & Vector128.Create(~GapBits)) | tags).AsDouble());
            tags += Vector128.Create(2L);
        }

        return (int)(BitConverter.DoubleToInt64Bits(double.MinNative(shortest[0], shortest[1])) & GapBits);
    }
}
