namespace Ipdsp.Solvers.Exact;

/// <summary>A set of subset-row cuts, one bit each.</summary>
internal readonly record struct CutSet(ulong Low, ulong High)
{
    public const int Capacity = 128;

    public static CutSet Of(int cut) => cut < 64 ? new(1UL << cut, 0) : new(0, 1UL << (cut - 64));

    public static CutSet operator &(CutSet left, CutSet right) => new(left.Low & right.Low, left.High & right.High);

    public static CutSet operator ^(CutSet left, CutSet right) => new(left.Low ^ right.Low, left.High ^ right.High);

    public CutSet Except(CutSet other) => new(Low & ~other.Low, High & ~other.High);
}
