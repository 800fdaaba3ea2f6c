namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Where time 0 lies on the clock and in the calendar, for all the tables of one day.</summary>
internal sealed class DayClock(TimeOnly? startAt)
{
    /// <summary>In minutes since midnight.</summary>
    public double Start { get; } = startAt?.ToTimeSpan().TotalMinutes ?? 0;

    /// <summary>
    /// The midnight before time 0, in minutes since the calendar began. The first dates that are read settle it.
    /// </summary>
    public double? Midnight { get; set; }

    /// <summary>Whether some table has given times of day.</summary>
    public bool IsShown { get; set; }

    public TimeOnly? StartAt => startAt ?? (IsShown ? TimeOnly.MinValue : null);

    public bool HasStart => startAt is not null;
}
