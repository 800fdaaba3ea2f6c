using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>What all that follows asks of some moment.</summary>
/// <param name="By">It may come no later.</param>
/// <param name="Remains">The least time from it to the end of the day.</param>
internal readonly record struct Deadline(double By, double Remains)
{
    public static Deadline None => new(TimeSegment.Unlimited, 0);
}
