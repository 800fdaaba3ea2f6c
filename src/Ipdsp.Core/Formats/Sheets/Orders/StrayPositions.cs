namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Finds the positions on the globe that cannot be meant.</summary>
internal static class StrayPositions
{
    private const double ContinentKilometres = 1_500;
    private const double SwapKilometres = 100;

    private static readonly Travel Kilometres = Travel.GreatCircle(speed: 1);

    /// <summary>Each stray node, with what is wrong. The plant, which is first, breaks ties.</summary>
    public static IEnumerable<(int Node, string Fault)> In(IReadOnlyList<Point?> points)
    {
        var placed = points.OfType<Point>().Where(point => point != default).ToList();
        var sample = placed.Where((_, index) => index % (1 + (placed.Count / 50)) == 0).ToList();
        double Spread(Point centre) => sample.Select(point => Between(centre, point)).Order().ElementAt((sample.Count - 1) / 2);
        if (sample.Count == 0)
        {
            yield break;
        }

        var middle = sample.MinBy(Spread);
        var spread = Spread(middle);
        foreach (var (node, position) in points.Index())
        {
            var (point, away) = (position ?? middle, Between(middle, position ?? middle));
            if (away < Math.Max(SwapKilometres, 20 * spread))
            {
                continue;
            }

            var fault = point == default ? "is at 0, 0, which is where programs put a place that they cannot find"
                : Between(middle, new(point.Y, point.X)) < away / 10 ? "seems to have its latitude and longitude swapped"
                : away > ContinentKilometres ? $"is {Figure.Of(Math.Round(away))} km from the others"
                : null;
            if (fault is not null)
            {
                yield return (node, fault);
            }
        }
    }

    public static double Between(Point one, Point other) => Kilometres.Between(0, 1, [one, other]);
}
