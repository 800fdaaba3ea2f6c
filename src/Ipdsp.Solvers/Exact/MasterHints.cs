using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>The master's latest solutions with whole vehicles, less those of the fleets that the search has given up.</summary>
internal sealed class MasterHints
{
    // More give the search more variety, and follow the tree more slowly.
    private const int MostKept = 12;

    private readonly Queue<FractionalPlan> latest = [];
    private readonly List<int[]> givenUp = [];

    /// <summary>Those of the commonest fleet. The tree works on its lowest bounds, so that is the likeliest.</summary>
    public FractionalPlan[] Likeliest => latest.Where(fractional => !givenUp.Exists(fractional.Fleet.SequenceEqual)).Reverse()
        .GroupBy(fractional => string.Join(',', fractional.Fleet)).MaxBy(alike => alike.Count())?.ToArray() ?? [];

    public void Note(FractionalPlan fractional)
    {
        latest.Enqueue(fractional);
        if (latest.Count > MostKept)
        {
            latest.Dequeue();
        }
    }

    public void GiveUp(int[] fleet) => givenUp.Add(fleet);
}
