namespace Ipdsp.Core;

/// <summary>A stretch of the day: a customer's opening hours, or a driver's shift.</summary>
/// <param name="From">Its first moment.</param>
/// <param name="Until">Its last moment; infinite for no end.</param>
public readonly record struct TimeWindow(double From, double Until = double.PositiveInfinity)
{
    /// <summary>The same with a later end. Past the largest time, it has none.</summary>
    [Experimental(Unstable.Id)]
    public TimeWindow EndingLater(double by) => new(From, Until + by <= Limits.Magnitude ? Until + by : double.PositiveInfinity);

    /// <summary>In order, with those that meet or overlap made one.</summary>
    internal static List<TimeWindow> Joined(IEnumerable<TimeWindow> windows)
    {
        var joined = new List<TimeWindow>();
        foreach (var window in windows.OrderBy(window => window.From))
        {
            if (joined is [.., var last] && window.From <= last.Until)
            {
                joined[^1] = last with { Until = Math.Max(last.Until, window.Until) };
            }
            else
            {
                joined.Add(window);
            }
        }

        return joined;
    }

    /// <summary>Why these cannot be one order's windows, as a sentence; null if they can.</summary>
    internal static string? FaultOf(IReadOnlyList<TimeWindow> windows)
    {
        if (windows.Count > Limits.Windows)
        {
            return $"There are {windows.Count} windows, but the limit is {Limits.Windows}.";
        }

        var next = Enumerable.Range(0, windows.Count).FirstOrDefault(at => at > 0 && windows[at].From < windows[at - 1].Until);
        return next == 0 ? null
            : windows[next].Until <= windows[next - 1].From ? $"Window {next + 1} lies before window {next}. List them in order."
            : $"Windows {next} and {next + 1} overlap: the second opens before the first has closed. Make them one.";
    }
}
