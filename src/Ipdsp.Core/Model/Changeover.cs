namespace Ipdsp.Core;

/// <summary>
/// What lies between two batches in a row on one line, such as cleaning. None comes before a line's first batch.
/// </summary>
/// <param name="From">The family of the earlier batch's product.</param>
/// <param name="To">That of the later one, which may be the same.</param>
/// <param name="Time">How long it takes.</param>
/// <param name="Cost">What it costs.</param>
public sealed record Changeover(string From, string To, double Time = 0, double Cost = 0);
