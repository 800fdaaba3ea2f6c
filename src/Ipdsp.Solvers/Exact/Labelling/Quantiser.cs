namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Reads the figures of a store's labels in sixteen bits. That keeps the order of two numbers or makes them equal, even off the
/// ends of the scale, so no label that would pass in full precision is filtered out. The scale follows the earlier passes.
/// </summary>
internal sealed class Quantiser
{
    private const float End = 32_000;

    // The scale reaches so far beyond the largest figure yet, which fades from pass to pass. A wider one filters more coarsely.
    private const float Headroom = 2;
    private const float Fading = 0.9f;

    private Vector256<float> largest = Vector256<float>.One;
    private Vector256<float> perUnit;

    /// <summary>Only while the store is empty.</summary>
    public void Rescale()
    {
        perUnit = Vector256.Create(End / Headroom) / largest;
        largest = Vector256.Max(Fading * largest, Vector256.Create(1e-30f));
    }

    /// <summary>The four lanes, the cost, the cost with cuts, and the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<int> Read(Vector256<double> used, double cost, double withCuts, double work) =>
        Read(Figures(used, cost, withCuts, work));

    /// <summary>Reads a label that is kept, and makes room for its like on the next scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<int> ReadKept(in Label label, double withCuts)
    {
        var figures = Figures(label.Used, label.Cost, withCuts, label.Work);
        var sizes = Vector256.Abs(figures);
        largest = Vector256.MaxNative(largest, sizes & Vector256.LessThan(sizes, Vector256.Create(1e30f)));
        return Read(figures);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Figures(Vector256<double> used, double cost, double withCuts, double work) =>
        Vector256.Narrow(used, Vector256.Create(cost, withCuts, work, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<int> Read(Vector256<float> figures) =>
        Vector256.ConvertToInt32Native(Vector256.ClampNative(figures * perUnit, Vector256.Create(-End), Vector256.Create(End)));
}
