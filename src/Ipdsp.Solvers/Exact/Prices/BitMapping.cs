using System.Runtime.Intrinsics.X86;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// What a label keeps in mind along an arc. Each node has bits of its own for the things that it remembers, and all nodes list
/// them in the same order, so the first bit of one mask stands for the same thing as the first bit of the other.
/// </summary>
/// <param name="From">The bits, at the node that is left, of what is kept.</param>
/// <param name="To">Their bits at the next node.</param>
internal readonly record struct BitMapping(ulong From, ulong To)
{
    public BitMapping Reversed => new(To, From);

    public BitMapping With(ulong from, ulong to) => new(From | from, To | to);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Of(ulong bits) =>
        Bmi2.X64.IsSupported ? Bmi2.X64.ParallelBitDeposit(Bmi2.X64.ParallelBitExtract(bits, From), To) : BitByBit(bits);

    public ulong BitByBit(ulong bits)
    {
        var kept = 0UL;
        for (var (from, to) = (From, To); (from & bits) != 0; (from, to) = (from & (from - 1), to & (to - 1)))
        {
            kept |= (bits & from & ~(from - 1)) != 0 ? to & ~(to - 1) : 0;
        }

        return kept;
    }
}
