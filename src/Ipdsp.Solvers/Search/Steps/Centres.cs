namespace Ipdsp.Solvers.Search;

/// <summary>The orders around which a chain ruins, and how often and how far its penalties move meanwhile.</summary>
/// <param name="plan">The chain's.</param>
/// <param name="orders">The chain's, with near ones mostly close together.</param>
/// <param name="rng">The chain's.</param>
internal sealed class Centres(WorkingPlan plan, int[] orders, Rng rng)
{
    // Centres are drawn from so many orders of the list, which move on by one after so many draws. That keeps their rows of the
    // table in the cache.
    private const int StretchWidth = 64;
    private const int DrawsPerMove = 4;

    // Without these, a large plan would seldom be whole or within its limits. More of them would starve the rest of the plan.
    private const int MissingOneIn = 3;
    private const double PenalisedShare = 0.1;
    private const int TriesForPenalised = 32;

    // A shorter window or a higher gain follows chance. A child's anneal is so short that it must put up with that.
    private const int ShortestWindow = 100;
    private const double UsualGain = 0.05;
    private const int ShortestFocusedWindow = 10;
    private const double FocusedGain = 0.5;

    private int draws;

    public int Count => orders.Length;

    /// <summary>After how many iterations the penalties move.</summary>
    public int Window { get; private set; } = Math.Max(ShortestWindow, orders.Length);

    /// <summary>How far they move.</summary>
    public double Gain { get; private set; } = UsualGain;

    /// <summary>Ruins only around some orders, and moves the penalties far after each window of iterations.</summary>
    public void Focus(int[] some, int window) =>
        (orders, draws, Window, Gain) = (some, 0, Math.Max(ShortestFocusedWindow, window), FocusedGain);

    /// <summary>Moves the penalties after a share of a sweep, for an anneal that is too short to wait for a whole one.</summary>
    public void SetWindow(double share) => Window = Math.Max(ShortestWindow, (int)(share * orders.Length));

    /// <summary>Any order; but now and then one that is missing, or whose trip pays a penalty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Next()
    {
        if (plan.Missing.Count > 0 && rng.Next(MissingOneIn) == 0)
        {
            return plan.Missing.Draw(rng);
        }

        for (var tries = plan.IsPenalised && rng.NextDouble() < PenalisedShare ? TriesForPenalised : 0; tries > 0; tries--)
        {
            if (rng.Next(plan.Count) is var trip && plan.PaysPenalty(trip))
            {
                return plan.StopsOf(trip)[rng.Next(plan.StopsOf(trip).Length)];
            }
        }

        draws = draws + 1 < DrawsPerMove * orders.Length ? draws + 1 : 0;
        var index = (draws / DrawsPerMove) + rng.Next(Math.Min(StretchWidth, orders.Length));
        return orders[index < orders.Length ? index : index - orders.Length];
    }
}
