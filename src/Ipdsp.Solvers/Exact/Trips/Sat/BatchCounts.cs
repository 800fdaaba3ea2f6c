using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// How many batches of each product a model must provide for, so that it holds an optimal plan if there is one.
/// </summary>
internal static class BatchCounts
{
    /// <param name="problem">The day.</param>
    /// <param name="spare">
    /// The most that an optimal plan spends on batches beyond the fewest; infinite if that is not known.
    /// </param>
    public static long[] Of(DayProblem problem, double spare) => [.. problem.Batches.Units.Select((units, product) =>
    {
        var each = problem.IsMakespan ? 0 : problem.Needs.Cheapest(product);
        var affordable = each > 0 ? problem.Needs.Fewest[product] + Math.Floor((spare / each) + 1e-6) : double.PositiveInfinity;
        return units == 0
            ? 0
            : (long)Math.Min(affordable, MayDrop(problem.Batches, product) ? Filled(problem.Batches, product) : units);
    })];

    // Where two batches with room to spare are linked by items, units can move from one to the other until one is full or gone.
    // So no more batches than there are items need be less than full.
    private static long Filled(BatchProblem batches, int product) => Math.Min(
        batches.Units[product],
        batches.OfProduct[product].Length
            + (batches.Units[product] / batches.LinesFor[product].Min(line => batches.LargestBatch(product, line))));

    // Whether its batches take no longer when fuller, and none can be of use as a quicker or cheaper way between two others.
    private static bool MayDrop(BatchProblem batches, int product)
    {
        var (made, cost) = (batches.Products[product], batches.LinesFor[product].Min(line => batches.Lines[line].BatchCost));
        var ordered = Enumerable.Range(0, batches.Units.Length).Where(each => batches.Units[each] > 0).ToList();
        return made.UnitTime == 0 && ordered.TrueForAll(before => ordered.TrueForAll(after =>
            (batches.Changeover(before, after), batches.Changeover(before, product), batches.Changeover(product, after))
                is var (straight, into, outOf)
            && straight.Time <= into.Time + made.BatchTime + outOf.Time && straight.Cost <= into.Cost + cost + outOf.Cost));
    }
}
