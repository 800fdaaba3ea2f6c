namespace Ipdsp.Core.Formats.Vroom;

/// <summary>
/// Turns VROOM's seconds, which may be timestamps, into minutes since a midnight: that before the first window opens, or an
/// earlier one if a window closes, or a vehicle may have to leave, before then.
/// </summary>
internal sealed class VroomClock
{
    private const double Day = 86_400;

    private readonly double origin;

    /// <param name="orders">With windows in seconds.</param>
    /// <param name="fleet">With shifts in seconds.</param>
    /// <param name="times">In minutes.</param>
    /// <param name="positions">By node.</param>
    /// <param name="options">They may give a loading time, and a start of the day, before which nothing happens.</param>
    public VroomClock(List<Customer> orders, List<Fleet> fleet, Travel times, Point[] positions, InstanceOptions options)
    {
        var startAt = options.StartAt;
        var windows = orders.SelectMany(order => order.Windows)
            .Concat(fleet.Select(vehicle => vehicle.Break?.Window).OfType<TimeWindow>()).ToList();
        var shifts = fleet.ConvertAll(vehicle => vehicle.Shift ?? new(0, double.PositiveInfinity));

        // A start of 0 says "from any time", also beside timestamps.
        var firstOpening = windows.Concat(shifts).Select(window => window.From).Where(from => from > 0).DefaultIfEmpty().Min();
        var first = Math.Min(firstOpening, windows.Concat(shifts).Min(window => window.Until));
        if (startAt is null && first >= Day && shifts.FindAll(shift => shift.From == 0) is [_, ..] open)
        {
            var firstLimit = windows.Concat(open).Min(window => window.From > 0 ? window.From : window.Until);
            var approach = LongestApproach(orders, times, positions, options.LoadingTime ?? 0)
                / Math.Min(1, fleet.Min(vehicle => vehicle.SpeedFactor));
            first = Math.Clamp(firstLimit - (60 * approach), 0, first);
        }

        origin = (Day * Math.Floor(first / Day)) + (startAt?.ToTimeSpan().TotalSeconds ?? 0);
    }

    public bool IsOver(TimeWindow? window) => window?.Until < origin;

    public TimeWindow? InMinutes(TimeWindow? window) => window is var (from, until)
        ? new(Math.Max(0, from - origin) / 60, Math.Max(0, until - origin) / 60)
        : null;

    // No route takes more minutes than this before its first stop that opens: all that are always open, and one more leg.
    private static double LongestApproach(List<Customer> orders, Travel times, Point[] positions, double loading)
    {
        var nodes = Enumerable.Range(0, positions.Length).ToList();
        var radius = times.IsMatrix ? 0 : nodes.Max(node => times.Between(0, node, positions));
        var longestInto = nodes.ConvertAll(to => times.IsMatrix
            ? nodes.Select(from => times.Between(from, to, positions)).Where(double.IsFinite).DefaultIfEmpty().Max()
            : radius + times.Between(0, to, positions));
        return loading + longestInto.Max() + orders.Index().Where(entry => entry.Item.Window is not { From: > 0 })
            .Sum(entry => loading + longestInto[nodes.Count - orders.Count + entry.Index] + entry.Item.ServiceTime);
    }
}
