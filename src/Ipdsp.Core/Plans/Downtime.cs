namespace Ipdsp.Core;

/// <summary>
/// A stretch of time in which a vehicle starts no loading, or a line no job. A job that is under way as it begins ends with it.
/// </summary>
/// <param name="From">When it was reported.</param>
/// <param name="Until">Infinite if the vehicle or the line is lost. A job that is under way then ends as planned.</param>
public sealed record Downtime(double From, double Until = double.PositiveInfinity)
{
    /// <summary>Null for that of a line.</summary>
    public VehicleId? Vehicle { get; init; }

    /// <summary>From 1, through all kinds of line.</summary>
    public int? Line { get; init; }

    /// <summary>Whether it lasts for the rest of the day.</summary>
    public bool IsLoss => double.IsPositiveInfinity(Until);
}
