namespace Ipdsp.Solvers.Exact;

/// <summary>Collects the columns of a pool that have negative reduced costs, and the next cheapest, to be priced first.</summary>
/// <param name="wanted">About how many columns in all, unless more are negative.</param>
/// <param name="most">How many it keeps at most.</param>
/// <param name="sample">The reduced costs of some columns; none if only the negative are wanted.</param>
/// <param name="oneIn">How many columns each of those stands for.</param>
internal sealed class Shortlist(int wanted, int most, List<double> sample, int oneIn)
    : Cheapest<Column>(most, Math.Max(0, sample.Order().ElementAtOrDefault(Math.Min(wanted / oneIn, sample.Count - 1))))
{
    private readonly int longest = 4 * wanted;

    public Priced ToPriced(Func<List<(Column Column, double Cost)>, double> shortfallOf, long work)
    {
        List<(Column Column, double Cost)> cheap = [.. Items.OrderBy(found => found.Cost)];
        var negative = cheap.FindAll(found => found.Cost < 0);
        return new(negative.ConvertAll(found => found.Column), shortfallOf(negative), work)
        {
            Shortlist = longest > 0 ? new([.. cheap.Take(longest).Select(found => found.Column)]) : null,
        };
    }
}
