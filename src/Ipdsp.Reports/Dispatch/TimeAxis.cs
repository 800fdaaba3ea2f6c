namespace Ipdsp.Reports;

/// <summary>The horizontal axis of a plot over the day.</summary>
internal static class TimeAxis
{
    private static readonly double[] ClockSteps = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440];

    /// <param name="width">About how many pixels the axis is long.</param>
    public static LinearAxis Of(PlanClock clock, string name, double from, double to, double width)
    {
        var (start, span) = (clock.Position(from), Math.Max(1, clock.Position(to) - clock.Position(from)));
        var axis = new LinearAxis
        {
            Title = clock.StartAt is null ? $"{name} ({Chart.Label(clock.UnitName)})" : $"{name} (hh:mm)",
            Minimum = start - (0.01 * span),
            Maximum = start + (1.02 * span),
            IntervalLength = 55,
        };
        if (clock.StartAt is not null)
        {
            var least = span * (start + span < ClockSteps[^1] ? 55 : 95) / width;
            axis.MajorStep = axis.MinorStep = ClockSteps.FirstOrDefault(step => step >= least, Math.Ceiling(least / 1440) * 1440);
            axis.LabelFormatter = minutes => minutes < 0 ? "" : Notation.OnTheClock(minutes);
        }

        return axis;
    }
}
