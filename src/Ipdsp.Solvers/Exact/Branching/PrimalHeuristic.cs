namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Looks for better plans among the routes of lowest reduced cost, when the gap is too wide to enumerate all that it admits.
/// Often it is wide only because the best plan is poor. Nothing is proven here.
/// </summary>
internal sealed class PrimalHeuristic(Proof proof)
{
    // The reach grows so much after a pool that was small. A wider one holds better plans, and takes longer to search.
    private const double ReachGrowth = 1.4;

    private double reach = 0.5 * proof.MeanArc;
    private int chances;
    private int nextChance = 1;

    public void LookForPlans(Node node, NgRoutes routes, Prices prices, double bound)
    {
        // Ever more seldom, so that a plan which is already optimal costs little.
        if (!ExactCover.Suits(proof) || proof.Cutoff - bound < 2 * reach || ++chances < nextChance)
        {
            return;
        }

        nextChance = (int)(1.5 * chances) + 2;
        var uncounted = routes with { Estimate = null };
        if (uncounted.Below(prices, reach, proof.MostEnumerated / 5) is not ColumnPool { Columns: var pool })
        {
            reach /= 2;
            return;
        }

        new ExactCover(proof, node, pool, prices, bound).Exhausts();
        reach *= pool.Count < proof.MostEnumerated / 25 ? ReachGrowth : 1;
    }
}
