namespace Ipdsp.Solvers.Exact;

/// <summary>Sixteen labels as a <see cref="Quantiser"/> reads them, a vector for each figure, to be filtered at once.</summary>
internal struct LabelBlock
{
    public const int Size = 16;

    private Vector256<short> load, travel, age, clock, cost, costWithCuts, work, nearMemory, farMemory;

    /// <summary>The least cost in this block and the earlier ones.</summary>
    public double LeastCost { get; private set; }

    /// <summary>Likewise, with every cut paid for in which a label has a remainder.</summary>
    public double LeastWithCuts { get; private set; }

    /// <summary>A block whose places all fail.</summary>
    public static LabelBlock After(double leastCost, double leastWithCuts) =>
        new() { cost = Vector256.Create(short.MaxValue), LeastCost = leastCost, LeastWithCuts = leastWithCuts };

    /// <summary>Whether this block or an earlier one may hold a label that is no dearer in both ways.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Reaches(double mostCost, double mostWithCuts) => LeastCost <= mostCost & LeastWithCuts <= mostWithCuts;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(int place, in Label label, double withCuts, Vector256<int> readings)
    {
        static void Set(ref Vector256<short> vector, int place, int value) =>
            Unsafe.Add(ref Unsafe.As<Vector256<short>, short>(ref vector), place) = (short)value;

        Set(ref load, place, readings[0]);
        Set(ref travel, place, readings[1]);
        Set(ref age, place, readings[2]);
        Set(ref clock, place, readings[3]);
        Set(ref cost, place, readings[4]);
        Set(ref costWithCuts, place, readings[5]);
        Set(ref work, place, readings[6]);
        Set(ref nearMemory, place, (int)label.Memory);
        Set(ref farMemory, place, (int)label.Memory >> 16);
        (LeastCost, LeastWithCuts) = (double.MinNative(LeastCost, label.Cost), double.MinNative(LeastWithCuts, withCuts));
    }

    /// <summary>What a label must stay within.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly struct Filter(Vector256<int> most, ulong barred)
    {
        private readonly Vector256<short> load = Vector256.Create((short)most[0]);
        private readonly Vector256<short> travel = Vector256.Create((short)most[1]);
        private readonly Vector256<short> age = Vector256.Create((short)most[2]);
        private readonly Vector256<short> clock = Vector256.Create((short)most[3]);
        private readonly Vector256<short> cost = Vector256.Create((short)most[4]);
        private readonly Vector256<short> costWithCuts = Vector256.Create((short)most[5]);
        private readonly Vector256<short> work = Vector256.Create((short)most[6]);
        private readonly Vector256<short> nearMemory = Vector256.Create((short)barred);
        private readonly Vector256<short> farMemory = Vector256.Create((short)(barred >> 16));

        /// <summary>The places that may pass, as bits.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint Passing(in LabelBlock block) => Vector256.Equals(
            Vector256.GreaterThan(block.load, load) | Vector256.GreaterThan(block.travel, travel)
                | Vector256.GreaterThan(block.age, age) | Vector256.GreaterThan(block.clock, clock)
                | Vector256.GreaterThan(block.cost, cost) | Vector256.GreaterThan(block.costWithCuts, costWithCuts)
                | Vector256.GreaterThan(block.work, work) | (block.nearMemory & nearMemory) | (block.farMemory & farMemory),
            Vector256<short>.Zero).ExtractMostSignificantBits();
    }
}
