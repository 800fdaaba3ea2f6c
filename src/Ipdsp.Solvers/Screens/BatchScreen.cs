using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers;

/// <summary>
/// Proves that some lines cannot make the batches which only they can make, and which must all lie within one stretch of time.
/// </summary>
internal sealed class BatchScreen(DayProblem problem, Notation notation)
{
    // Each start, with each set of lines, takes a pass over all items.
    private const int MostStarts = 20;
    private const int MostSetsOfLines = 10;

    private readonly BatchProblem batches = problem.Batches;

    /// <summary>Null if it finds no such stretch.</summary>
    public string? Reason() => batches.LinesFor.DistinctBy(lines => string.Join(',', lines)).Take(MostSetsOfLines)
        .Append([.. Enumerable.Range(0, batches.Lines.Length)]).Select(Overload).OfType<string>().FirstOrDefault();

    private static string Batches(long count) => count == 1 ? "1 batch" : $"{count} batches";

    private string? Overload(int[] lines)
    {
        var shiftsEnd = lines.Max(line => Tolerance.Widen(batches.Lines[line].Shift?.Until ?? double.PositiveInfinity));
        var due = problem.Needs.OfProduct.Where((_, product) => batches.LinesFor[product].All(lines.Contains))
            .SelectMany(needs => needs, (_, need) => need with { EndsBy = Math.Min(need.EndsBy, shiftsEnd) })
            .Where(need => double.IsFinite(need.EndsBy)).OrderBy(need => need.EndsBy).ToList();
        var starts = due.Select(need => need.StartsFrom).Distinct().Order().ToList();
        return starts.Where((_, index) => index % (1 + (starts.Count / MostStarts)) == 0)
            .Select(from => Overload(lines, from, due.Where(need => need.StartsFrom >= from))).OfType<string>().FirstOrDefault();
    }

    private string? Overload(int[] lines, double from, IEnumerable<BatchNeeds.Need> due)
    {
        var (units, work) = (new long[batches.Products.Length], 0.0);
        var kinds = lines.CountBy(line => batches.Lines[line]).ToList();
        foreach (var (item, _, _, by) in due)
        {
            work += WorkFor(item.Product, units[item.Product] + item.Quantity) - WorkFor(item.Product, units[item.Product]);
            units[item.Product] += item.Quantity;
            var room = kinds.Sum(kind => kind.Value * Math.Max(
                0, Math.Min(by, Tolerance.Widen(kind.Key.Shift?.Until ?? by)) - Math.Max(from, kind.Key.Shift?.From ?? 0)));
            if (DayProblem.Exceeds(work, room))
            {
                var ((first, last), (takes, has)) = (notation.Moments(from, Math.Round(by, 4)), notation.Durations(work, room));
                var made = units.Index().Where(product => product.Item > 0).Select(product =>
                    $"{Batches(CountOf(product.Index, product.Item))} of {Quote.Of(batches.Products[product.Index].Name)}");
                var subject = lines.Length == batches.Lines.Length ? lines.Length == 1 ? "The line" : "The lines"
                    : Prose.List([.. kinds.Select(kind => Quote.Of(kind.Key.Name))]);
                return $"{subject} cannot make the batches in time. Between {first} and {last} it takes at least "
                    + $"{Prose.List([.. made])}. That is {takes} of work, and there is time for {has}.";
            }
        }

        return null;
    }

    private long CountOf(int product, long units) => problem.Instance.Production.FewestBatches(batches.Products[product], units);

    private double WorkFor(int product, long units) =>
        (CountOf(product, units) * batches.Products[product].BatchTime) + (units * batches.Products[product].UnitTime);
}
