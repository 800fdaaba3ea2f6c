namespace Ipdsp.Solvers.Days;

/// <summary>An amount in each of up to four measures.</summary>
internal readonly struct LoadSegment(Vector256<double> amounts)
{
    private readonly Vector256<double> amounts = amounts;

    public double this[int measure] => amounts[measure];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LoadSegment operator +(LoadSegment one, LoadSegment other) => new(one.amounts + other.amounts);

    /// <summary>The larger in each measure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LoadSegment Max(LoadSegment one, LoadSegment other) => new(Vector256.MaxNative(one.amounts, other.amounts));

    /// <summary>What it has above a capacity, with each measure weighted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Excess(LoadSegment capacity, LoadSegment weights) =>
        Vector256.Dot(Vector256.MaxNative(amounts - capacity.amounts, Vector256<double>.Zero), weights.amounts);

    /// <summary>The largest of its measures, each weighted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Most(LoadSegment weights)
    {
        var weighted = amounts * weights.amounts;
        var half = Vector128.MaxNative(weighted.GetLower(), weighted.GetUpper());
        return double.MaxNative(half[0], half[1]);
    }

    public static LoadSegment Of(IEnumerable<double> measures) => new(Vector256.Create<double>([.. measures, 0, 0, 0]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(LoadSegment capacity) => Vector256.LessThanOrEqualAll(amounts, capacity.amounts);
}
