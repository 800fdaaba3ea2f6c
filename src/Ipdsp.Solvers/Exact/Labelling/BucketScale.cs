namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The buckets of one direction's keys. They are of one width, but the first and last take all that lies beyond.
/// </summary>
internal readonly struct BucketScale(Resources resources, bool isForward, int buckets)
{
    private readonly double least = isForward ? resources.KeyFrom : -(resources.KeyFrom + resources.KeyRange);
    private readonly double perKey = buckets / resources.KeyRange;
    private readonly double last = buckets - 1;

    public int Buckets { get; } = buckets;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BucketOf(double key) =>
        double.ConvertToIntegerNative<int>(double.MaxNative(0, double.MinNative((key - least) * perKey, last)));
}
