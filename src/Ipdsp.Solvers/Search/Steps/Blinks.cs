namespace Ipdsp.Solvers.Search;

/// <summary>Says about once in a hundred times that an insertion is to overlook a gap, but never before it is begun.</summary>
internal struct Blinks(Rng rng)
{
    // The rate of Christiaens and Vanden Berghe (2020). More blinks vary the outcome more, and spoil more good steps.
    private const int MeanWait = 100;

    private int wait = int.MaxValue;

    public void Begin() => wait = Math.Min(wait, 2 * MeanWait);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Next()
    {
        if (--wait > 0)
        {
            return false;
        }

        wait = 1 + rng.Next(2 * MeanWait);
        return true;
    }
}
