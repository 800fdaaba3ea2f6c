using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Sixteen labels in single precision, a vector for each figure, so that one pass of instructions sifts them all. Rounding keeps
/// the order of two numbers or makes them equal, so no label that would pass in full precision is sifted out.
/// </summary>
internal struct LabelBlock
{
    public const int Size = 16;

    private Vector512<float> cost, costWithCuts, load, travel, age, clock, work;
    private Vector512<uint> memory;

    /// <summary>The least cost in this block and the earlier ones.</summary>
    public double LeastCost { get; private set; }

    /// <summary>Likewise, with every cut paid for in which a label has a remainder.</summary>
    public double LeastWithCuts { get; private set; }

    /// <summary>A block whose places all fail.</summary>
    public static LabelBlock After(double leastCost, double leastWithCuts) =>
        new() { cost = Vector512.Create(float.NaN), LeastCost = leastCost, LeastWithCuts = leastWithCuts };

    /// <summary>Whether this block or an earlier one may hold a label that is no dearer in both ways.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Reaches(double mostCost, double mostWithCuts) => LeastCost <= mostCost & LeastWithCuts <= mostWithCuts;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(int place, in Label label, double withCuts)
    {
        static void Set<T>(ref Vector512<T> vector, int place, T value) =>
            Unsafe.Add(ref Unsafe.As<Vector512<T>, T>(ref vector), place) = value;

        Set(ref cost, place, (float)label.Cost);
        Set(ref costWithCuts, place, (float)withCuts);
        Set(ref load, place, (float)label[Lane.Load]);
        Set(ref travel, place, (float)label[Lane.Travel]);
        Set(ref age, place, (float)label[Lane.Age]);
        Set(ref clock, place, (float)label[Lane.Clock]);
        Set(ref work, place, (float)label.Work);
        Set(ref memory, place, (uint)label.Memory);
        (LeastCost, LeastWithCuts) = (double.MinNative(LeastCost, label.Cost), double.MinNative(LeastWithCuts, withCuts));
    }

    /// <summary>What a label must stay within.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly struct Sieve(
        double mostCost, double mostWithCuts, Vector256<double> mostUsed, double mostWork, ulong barred)
    {
        private readonly Vector512<float> cost = Vector512.Create((float)mostCost);
        private readonly Vector512<float> costWithCuts = Vector512.Create((float)mostWithCuts);
        private readonly Vector512<float> load = Vector512.Create((float)mostUsed[(int)Lane.Load]);
        private readonly Vector512<float> travel = Vector512.Create((float)mostUsed[(int)Lane.Travel]);
        private readonly Vector512<float> age = Vector512.Create((float)mostUsed[(int)Lane.Age]);
        private readonly Vector512<float> clock = Vector512.Create((float)mostUsed[(int)Lane.Clock]);
        private readonly Vector512<float> work = Vector512.Create((float)mostWork);
        private readonly Vector512<uint> memory = Vector512.Create((uint)barred);

        /// <summary>The places that may pass, as bits.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Sift(in LabelBlock block) =>
            (Vector512.LessThanOrEqual(block.cost, cost) & Vector512.LessThanOrEqual(block.costWithCuts, costWithCuts)
                & Vector512.LessThanOrEqual(block.load, load) & Vector512.LessThanOrEqual(block.travel, travel)
                & Vector512.LessThanOrEqual(block.age, age) & Vector512.LessThanOrEqual(block.clock, clock)
                & Vector512.LessThanOrEqual(block.work, work)).ExtractMostSignificantBits()
            & Vector512.Equals(block.memory & memory, Vector512<uint>.Zero).ExtractMostSignificantBits();
    }
}
