namespace Ipdsp.Solvers.Exact;

/// <summary>A solution of the master, seen as flow on links.</summary>
internal sealed class Flows
{
    private const double Whole = 1e-6;

    private readonly Dictionary<Link, double> byLink = [];

    public Flows(Network network, List<(Column Column, double Value)> support)
    {
        Support = support;
        foreach (var (column, value) in support)
        {
            for (var i = 1; i < column.Path.Length; i++)
            {
                var link = network.LinkOf(column.Path[i - 1], column.Path[i]);
                byLink[link] = byLink.GetValueOrDefault(link) + value;
                Routes += link.IsAtDepot ? value / 2 : 0;
            }
        }
    }

    public List<(Column Column, double Value)> Support { get; }

    public IReadOnlyDictionary<Link, double> ByLink => byLink;

    public double Routes { get; }

    public bool IsIntegral => !byLink.Values.Any(IsFractional);

    /// <summary>How far a value is from a whole number.</summary>
    public static double Fractionality(double value) => Math.Abs(value - Math.Round(value));

    public static bool IsFractional(double value) => Fractionality(value) > Whole;

    /// <summary>How far the row's value is above its upper side.</summary>
    public double Excess(Row row) => ValueOf(row) - row.Upper;

    public double ValueOf(Row row) => Support.Sum(used => used.Value * row.Coefficient(used.Column));
}
