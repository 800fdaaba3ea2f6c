namespace Ipdsp.Solvers.Exact;

/// <summary>A customer's multipliers in the cuts of one <see cref="CutWord"/>. Each mask marks their lower bits.</summary>
internal readonly record struct CutMasks(ulong Halves, ulong Thirds, ulong TwoThirds)
{
    public CutMasks With(ulong bits, int share, int parts) => parts == 2 ? this with { Halves = Halves | bits }
        : share == 1 ? this with { Thirds = Thirds | (bits & (bits >> 1)) }
        : this with { TwoThirds = TwoThirds | (bits & (bits >> 1)) };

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
