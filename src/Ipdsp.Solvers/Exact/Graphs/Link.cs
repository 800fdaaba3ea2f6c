namespace Ipdsp.Solvers.Exact;

/// <summary>An arc, or an edge that stands for the arcs in both directions.</summary>
internal readonly record struct Link(int From, int To, bool IsEdge)
{
    public bool Holds(int from, int to) => (from == From && to == To) || (IsEdge && from == To && to == From);

    public bool LiesOn(int[] path)
    {
        for (var i = 1; i < path.Length; i++)
        {
            if (Holds(path[i - 1], path[i]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>On the route from the plant along some stops, and back.</summary>
    public bool LiesOn(ReadOnlySpan<ushort> stops)
    {
        var (liesOn, from) = (false, 0);
        foreach (var stop in stops)
        {
            (liesOn, from) = (liesOn || Holds(from, stop), stop);
        }

        return liesOn || Holds(from, 0);
    }
}
