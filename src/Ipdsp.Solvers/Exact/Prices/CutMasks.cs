using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// A customer's multipliers in the rank-1 cuts of one word of remainders. A cut of halves has one bit. A cut of thirds has two
/// side by side: the lower is set from one third up, and the higher at two. Each mask marks the lower bits.
/// </summary>
internal readonly record struct CutMasks(ulong Halves, ulong Thirds, ulong TwoThirds)
{
    /// <summary>The bits of which the other half of a route needs one to make a whole with these remainders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Complements(ulong remainders, ulong higherBits)
    {
        var (high, low) = (higherBits, higherBits >> 1);
        return (remainders & ~(high | low)) | ((remainders & low) << 1) | ((remainders & high) >> 1);
    }

    public CutMasks With(ulong bit, int share, int parts) => parts == 2 ? this with { Halves = Halves | bit }
        : share == 1 ? this with { Thirds = Thirds | bit } : this with { TwoThirds = TwoThirds | bit };

    /// <summary>Counts a visit, and returns the cuts in which that makes a whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Count(ref ulong remainders)
    {
        var (some, two, changed) = (remainders, remainders >> 1, Thirds | TwoThirds);
        var lower = (Thirds & ~two) | (TwoThirds & (~some | two));
        var higher = (Thirds & some & ~two) | (TwoThirds & ~some);
        remainders = ((remainders ^ Halves) & ~(changed | (changed << 1))) | lower | (higher << 1);
        return ((Halves | TwoThirds) & some) | (Thirds & two);
    }
}
