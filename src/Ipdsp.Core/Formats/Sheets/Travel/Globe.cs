namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Distances as the crow flies, and the positions that lie too far off to be meant.</summary>
internal static class Globe
{
    // Lower limits would object to real long trips, and higher ones would let a misplaced order through.
    private const double ContinentKilometres = 1_500;
    private const double SwapKilometres = 100;

    // A place is far off at so many times the usual distance, and swapped if that brings it so many times nearer. Less would
    // object to a real outlying customer.
    private const double FarFactor = 20;
    private const double SwapFactor = 10;

    // The middle is found among so many places, at a cost that grows with the square.
    private const int Sampled = 50;

    private static readonly Travel GreatCircle = Travel.GreatCircle(speed: 1);

    /// <summary>Each such node, with what is wrong. The plant, which is first, breaks ties.</summary>
    public static IEnumerable<(int Node, string Fault)> Outliers(IReadOnlyList<Point?> points)
    {
        var placed = points.OfType<Point>().Where(point => point != default).ToList();
        var sample = placed.Where((_, index) => index % (1 + (placed.Count / Sampled)) == 0).ToList();
        double Spread(Point at) => sample.Select(point => Kilometres(at, point)).Order().ElementAt((sample.Count - 1) / 2);
        if (sample.Count == 0)
        {
            return [];
        }

        var middle = sample.MinBy(Spread);
        var near = Math.Max(SwapKilometres, FarFactor * Spread(middle));
        string? FaultOf(Point point) => Kilometres(middle, point) is var away && away < near ? null
            : point == default ? "is at 0, 0, which is where programs put a place that they cannot find"
            : Kilometres(middle, new(point.Y, point.X)) < away / SwapFactor ? "seems to have its latitude and longitude swapped"
            : away > ContinentKilometres ? $"is {Figure.Of(Math.Round(away))} km from the others"
            : null;
        return points.Select((point, node) => (node, Fault: FaultOf(point ?? middle)!)).Where(each => each.Fault is not null);
    }

    public static double Kilometres(Point one, Point other) => GreatCircle.Between(0, 1, [one, other]);
}
