namespace Ipdsp.Solvers;

/// <summary>Consecutive stops, summed up so that two segments join in constant time.</summary>
/// <param name="Load">The demand of all its stops.</param>
/// <param name="Processing">The time to make all its orders.</param>
/// <param name="Travel">The time from arrival at the first stop to arrival at the last.</param>
/// <param name="WorstAge">The oldest delivery, were the plant at the first stop's door.</param>
internal readonly record struct Segment(double Load, double Processing, double Travel, double WorstAge)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Segment Then(Segment next, double travel) => new(
        Load + next.Load,
        Processing + next.Processing,
        Travel + travel + next.Travel,
        Freshness.Join(WorstAge, next.Processing, Travel + travel, next.WorstAge));
}
