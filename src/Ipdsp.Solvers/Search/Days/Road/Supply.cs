namespace Ipdsp.Solvers.Search;

/// <summary>What the plant can do for one trip.</summary>
/// <param name="From">The soonest start of the trip's loading; infinite if its goods do not fit.</param>
/// <param name="Needed">What the goods' freshness, and the lines' later work, ask of that start.</param>
/// <param name="DayEnds">The soonest end of the day by the lines' later work, whenever the trip starts.</param>
/// <param name="Cost">What it adds to the cost of production.</param>
/// <param name="Option">For a trip that is not in the plan: which way to make its goods this is.</param>
/// <param name="Start">When it would have the loading start, if it chooses that itself.</param>
internal readonly record struct Supply(
    double From, Deadline Needed, double DayEnds = 0, double Cost = 0, int Option = 0, double Start = 0)
{
    /// <summary>Where nothing is made.</summary>
    public static Supply FromStock => new(0, Deadline.None);
}
