namespace Ipdsp.Solvers.Exact;

/// <summary>Counts of vehicles by type, each with the bound of the last node that chose it.</summary>
internal sealed class FleetHints
{
    private readonly Dictionary<string, (int[] Fleet, double Bound)> open = [];
    private readonly HashSet<string> givenUp = [];

    public int[]? Lowest => open.Where(hint => !givenUp.Contains(hint.Key)).Select(hint => hint.Value)
        .OrderBy(hint => hint.Bound).FirstOrDefault().Fleet;

    public void Note(int[] fleet, double bound) => open[string.Join(',', fleet)] = (fleet, bound);

    public void GiveUp(int[] fleet) => givenUp.Add(string.Join(',', fleet));
}
