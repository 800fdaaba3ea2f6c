namespace Ipdsp.Solvers.Search;

/// <summary>
/// The ruin: takes a string of consecutive stops out of each of a few trips that pass near one order (Christiaens and Vanden
/// Berghe 2020, "Slack induction by string removals for vehicle routing problems"). Near orders that are left out get a new try.
/// </summary>
internal sealed class StringRemoval(WorkingPlan plan, SearchSettings settings, Rng rng)
{
    private readonly long[] ruinedIn = new long[plan.TripOf.Length + 1];
    private long ruin;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Around(int centre)
    {
        var longest = Math.Min(settings.LongestString, plan.MeanTripLength);
        var strings = StopString.DrawCount(settings, longest, rng);
        var retries = plan.LeavesOrdersOut ? 1 + rng.Next((int)(2 * settings.MeanRemoved)) : 0;
        var (neighbours, tripOf) = (plan.Neighbours[centre], plan.TripOf);
        ruin++;
        for (var next = -1; next < neighbours.Length && (strings > 0 || retries > 0); next++)
        {
            var order = next < 0 ? centre : neighbours[next];
            if (tripOf[order] is var trip && trip == WorkingPlan.Nowhere)
            {
                retries -= retries > 0 && plan.Retry(order) ? 1 : 0;
            }
            else if (strings == 0)
            {
                retries--;
            }
            else if (ruinedIn[trip] != ruin)
            {
                (ruinedIn[trip], strings) = (ruin, strings - 1);
                plan.Remove(trip, StopString.Draw(plan.StopsOf(trip), order, longest, rng));
            }
        }
    }
}
