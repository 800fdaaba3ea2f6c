namespace Ipdsp.Solvers.Search;

/// <summary>A tour and one of its gaps in one number, which fits a lane of a vector.</summary>
internal static class Place
{
    public const int None = -1;

    // Enough for a single tour through the most customers that an instance may have.
    private const int GapBits = 14;

    public static int Of(int tour, int gap) => (tour << GapBits) + gap;

    public static int Tour(int place) => place >> GapBits;

    public static int Gap(int place) => place & ((1 << GapBits) - 1);
}
