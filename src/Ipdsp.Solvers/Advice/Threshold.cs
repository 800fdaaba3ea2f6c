namespace Ipdsp.Solvers;

/// <summary>What is known of the least value of a limit that will do.</summary>
/// <param name="AtLeast">Proven: nothing below this can do.</param>
/// <param name="Enough">A plan exists at this value; null if none was found in time.</param>
/// <param name="IsExact">Whether <paramref name="Enough"/> is the least, to the resolution of the search.</param>
internal sealed record Threshold(double AtLeast, double? Enough, bool IsExact)
{
    /// <summary>The plan that exists at <see cref="Enough"/>, where it was kept.</summary>
    public Plan? Plan { get; init; }
}
