namespace Ipdsp.Core;

/// <summary>A stretch of the day: a customer's opening hours, or a driver's shift.</summary>
/// <param name="From">Its first moment.</param>
/// <param name="Until">Its last moment; infinite for no end.</param>
public readonly record struct TimeWindow(double From, double Until = double.PositiveInfinity);
