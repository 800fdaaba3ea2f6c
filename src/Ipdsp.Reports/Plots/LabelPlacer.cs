using OxyPlot;

namespace Ipdsp.Reports;

/// <summary>Finds room for labels beside their points, first come first served, so that none covers another or a mark.</summary>
internal sealed class LabelPlacer(OxyRect area, IEnumerable<ScreenPoint> marks)
{
    private const double Clearance = 6;
    private const double MarkRadius = 4.5;

    private static readonly (int X, int Y)[] Sides = [(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)];

    private readonly List<OxyRect> taken = [.. marks.Select(mark => Around(mark, new OxySize(2 * MarkRadius, 2 * MarkRadius)))];

    /// <summary>The way from the point to the middle of its label; null where there is no room.</summary>
    /// <param name="preferred">The sides nearest to this direction are tried first.</param>
    public ScreenVector? Place(ScreenPoint point, ScreenVector preferred, OxySize size)
    {
        foreach (var (x, y) in Sides.OrderByDescending(side => Agreement(side, preferred)))
        {
            var offset = new ScreenVector(x * (Clearance + (size.Width / 2)), y * (MarkRadius + 0.5 + (size.Height / 2)));
            var box = Around(point + offset, size);
            if (area.Contains(box.TopLeft) && area.Contains(box.BottomRight) && !taken.Exists(other => Overlap(box, other)))
            {
                taken.Add(box);
                return offset;
            }
        }

        return null;
    }

    // Corners are marked down, since a label there stands further from its point.
    private static double Agreement((int X, int Y) side, ScreenVector direction) =>
        ((side.X * direction.X) + (side.Y * direction.Y)) / (side.X * side.Y == 0 ? 1 : 1.6);

    private static OxyRect Around(ScreenPoint middle, OxySize size) =>
        new(middle.X - (size.Width / 2), middle.Y - (size.Height / 2), size.Width, size.Height);

    private static bool Overlap(OxyRect a, OxyRect b) =>
        a.Left < b.Right && b.Left < a.Right && a.Top < b.Bottom && b.Top < a.Bottom;
}
