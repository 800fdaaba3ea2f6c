namespace Ipdsp.Reports;

/// <summary>Finds room for labels beside their points, first come first served, so that none covers another or a mark.</summary>
/// <param name="lines">Covered only where no side of a point is clear of them.</param>
internal sealed class LabelPlacer(
    OxyRect area, IEnumerable<ScreenPoint> marks, IReadOnlyList<(ScreenPoint From, ScreenPoint To)> lines)
{
    private const double Clearance = 6;
    private const double MarkRadius = 4.5;

    private static readonly (double X, double Y)[] Sides =
        [(1, 0), (-1, 0), (0, -1), (0, 1), (0.6, -1), (-0.6, -1), (0.6, 1), (-0.6, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)];

    private readonly List<OxyRect> taken = [.. marks.Select(mark => Around(mark, new OxySize(2 * MarkRadius, 2 * MarkRadius)))];

    /// <summary>The way from the point to the middle of its label; null where there is no room.</summary>
    /// <param name="preferred">The sides nearest to this direction are tried first.</param>
    public ScreenVector? Place(ScreenPoint point, ScreenVector preferred, OxySize size)
    {
        var places = Sides
            .OrderByDescending(side => Agreement(side, preferred))
            .Select(
                side => new ScreenVector(side.X * (Clearance + (size.Width / 2)), side.Y * (Clearance + (size.Height / 2) - 1)))
            .Select(offset => (Offset: offset, Box: Around(point + offset, size)))
            .OrderBy(place => lines.Count(line => Crosses(line.From, line.To, place.Box)));
        foreach (var (offset, box) in places)
        {
            var isFree = !taken.Exists(other => box.Intersect(other) is { Width: > 0, Height: > 0 });
            if (isFree && area.Contains(box.TopLeft) && area.Contains(box.BottomRight))
            {
                taken.Add(box);
                return offset;
            }
        }

        return null;
    }

    // Corners are marked down, since a label there stands further from its point.
    private static double Agreement((double X, double Y) side, ScreenVector direction) =>
        ((side.X * direction.X) + (side.Y * direction.Y)) / (side.X * side.Y == 0 ? 1 : 1.6);

    private static bool Crosses(ScreenPoint from, ScreenPoint to, OxyRect box)
    {
        var steps = 1 + (int)((to - from).Length / 4);
        return Enumerable.Range(0, steps).Any(step => box.Contains(from + ((to - from) * ((double)step / steps))));
    }

    private static OxyRect Around(ScreenPoint middle, OxySize size) =>
        new(middle.X - (size.Width / 2), middle.Y - (size.Height / 2), size.Width, size.Height);
}
