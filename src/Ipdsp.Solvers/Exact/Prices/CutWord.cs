namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Where some rank-1 cuts have their remainders in one word, and what a whole costs in each. A cut of halves has one bit. A cut
/// of thirds has two side by side: the lower is set from one third up, and the higher at two.
/// </summary>
internal struct CutWord
{
    public const int Bits = 64;

    private ulong higher;
    private int taken;
    private Amounts amounts;

    public readonly bool HasRoomFor(Multipliers cut) => taken + cut.Bits <= Bits;

    /// <summary>Gives a cut the next bits, and returns them.</summary>
    public ulong Add(Multipliers cut, double amount)
    {
        amounts[taken..(taken + cut.Bits)].Fill(amount);
        var bits = ((1UL << cut.Bits) - 1) << taken;
        (higher, taken) = (higher | (bits & (bits << 1)), taken + cut.Bits);
        return bits;
    }

    /// <summary>The bits of which the other half of a route needs one to make a whole with these remainders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ulong Complements(ulong remainders)
    {
        var lower = higher >> 1;
        return (remainders & ~(higher | lower)) | ((remainders & lower) << 1) | ((remainders & higher) >> 1);
    }

    /// <summary>The penalties of the cuts that have one of these bits, or some part of them that is more than enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Sum(ulong cuts, double enough = double.PositiveInfinity)
    {
        var sum = 0.0;
        for (cuts &= ~((cuts << 1) & higher); cuts != 0 && sum <= enough; cuts &= cuts - 1)
        {
            sum += amounts[BitOperations.TrailingZeroCount(cuts)];
        }

        return sum;
    }

    [InlineArray(Bits)]
    private struct Amounts
    {
        private double first;
    }
}
