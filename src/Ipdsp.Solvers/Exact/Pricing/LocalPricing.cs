namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Prices by local search from routes of the master's solution (after Desaulniers, Lessard and Hadjar 2008): a stop is dropped,
/// added, or exchanged for another. Labels find better routes, but these lie where the solution needs them, and come cheap.
/// </summary>
/// <param name="reduced">The reduced costs of its arcs.</param>
internal sealed class LocalPricing(NgRoutes source, ArcSet arcs, Prices prices, ArcMatrix<double> reduced)
{
    // More steps, and more changes priced in full at each, find cheaper routes in time that labels would use better.
    private const int MostSteps = 4;
    private const int MostTried = 12;

    // A change may cost something on the arcs and still pay, by sparing the route up to this share of what it pays for cuts.
    private const double CutsSpared = 0.5;

    private readonly Resources resources = arcs.Graph.Resources;
    private readonly List<Change> changes = [];

    /// <summary>The cheapest route that a few steps lead to.</summary>
    public Column From(Column route)
    {
        for (var step = 0; step < MostSteps && Cheaper(route) is { } cheaper; step++)
        {
            route = cheaper;
        }

        return route;
    }

    private Column? Cheaper(Column route)
    {
        ListChanges(route.Path);
        var (best, least) = (default(Column), prices.Of(route) - (1e-9 * route.Cost));
        foreach (var change in changes.OrderBy(change => change.OnArcs).Take(MostTried))
        {
            if (change.Of(route.Path) is var path && source.Admits(arcs, path)
                && arcs.Graph.ColumnOf(path) is var changed && prices.Of(changed) is var cost && cost < least)
            {
                (best, least) = (changed, cost);
            }
        }

        return best;
    }

    // Only those for which the scarcest resource may have room.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListChanges(int[] path)
    {
        var (room, most) = (resources.KeyLeftAfter(path), CutsSpared * prices.Penalties.Of(path));
        void Consider(double onArcs, int dropped, int added, int after)
        {
            if (onArcs < most)
            {
                changes.Add(new(onArcs, dropped, added, after));
            }
        }

        changes.Clear();
        var savings = new double[path.Length - 1];
        for (var place = 1; place < savings.Length; place++)
        {
            savings[place] = Detour(path[place - 1], path[place], path[place + 1]);
            Consider(-savings[place], place, added: 0, after: 0);
        }

        for (var node = 1; node < reduced.Nodes; node++)
        {
            if (path.Contains(node))
            {
                continue;
            }

            var ((after, detour), lacking) = (BestPlace(path, node), resources.KeyOf(node) - room);
            Consider(lacking <= 0 ? detour : most, dropped: 0, node, after);
            for (var place = 1; place < savings.Length; place++)
            {
                if (resources.KeyOf(path[place]) >= lacking)
                {
                    var instead = Detour(path[place - 1], node, path[place + 1]);
                    var goesElsewhere = after != place && after != place - 1 && detour < instead;
                    Consider((goesElsewhere ? detour : instead) - savings[place], place, node, goesElsewhere ? after : place);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int After, double Detour) BestPlace(int[] path, int node)
    {
        var (best, least) = (0, double.PositiveInfinity);
        for (var after = 0; after + 1 < path.Length; after++)
        {
            var detour = Detour(path[after], node, path[after + 1]);
            (best, least) = detour < least ? (after, detour) : (best, least);
        }

        return (best, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Detour(int from, int via, int to) => reduced[from, via] + reduced[via, to] - reduced[from, to];

    /// <param name="OnArcs">What it adds to the reduced cost of the arcs.</param>
    /// <param name="Dropped">The place in the path of the stop that goes, or 0.</param>
    /// <param name="Added">The customer who comes, or 0.</param>
    /// <param name="After">The place after which that one comes.</param>
    private readonly record struct Change(double OnArcs, int Dropped, int Added, int After)
    {
        public int[] Of(int[] path)
        {
            List<int> changed = [.. path];
            if (Added > 0)
            {
                changed.Insert(After + 1, Added);
            }

            if (Dropped > 0)
            {
                changed.RemoveAt(Added > 0 && After < Dropped ? Dropped + 1 : Dropped);
            }

            return [.. changed];
        }
    }
}
