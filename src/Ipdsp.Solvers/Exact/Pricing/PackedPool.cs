using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Enumerated routes of one graph that are too many to be columns. They are priced by inspection, until a few rounds of cuts
/// have left few enough for a <see cref="ColumnPool"/>.
/// </summary>
internal sealed class PackedPool : IColumnSource
{
    private const int SampledOneIn = 64;

    private readonly Proof proof;
    private readonly ArcSet arcs;
    private readonly PackedRoutes routes;

    private PackedPool(Proof proof, ArcSet arcs, PackedRoutes routes) =>
        (this.proof, this.arcs, this.routes) = (proof, arcs, routes);

    private delegate bool Filter(ReadOnlySpan<ushort> stops);

    public bool IsLabelled => false;

    public bool IsEnumerated => true;

    /// <summary>To price first. The duals of a new master are wild, and a look at all routes would be wasted on them.</summary>
    public PackedPool? FirstShortlist { get; private init; }

    /// <summary>A pool of columns, if the routes are few enough for that.</summary>
    /// <param name="proof">Has the limit.</param>
    /// <param name="arcs">Hold all the routes.</param>
    /// <param name="routes">Of the pool.</param>
    /// <param name="likely">Routes of the same node that were cheap at some recent prices.</param>
    public static IColumnSource Of(Proof proof, ArcSet arcs, PackedRoutes routes, PackedRoutes? likely = null) =>
        routes.Count > proof.Settings.MostUnpacked
            ? new PackedPool(proof, arcs, routes) { FirstShortlist = likely is { Count: > 0 } ? new(proof, arcs, likely) : null }
            : ColumnPool.OfRoutes(proof, routes.Columns(arcs.Graph));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Priced? Price(Prices prices, Effort effort, int mostRoutes)
    {
        var (reduced, few, index) = (ReducedCostsOf(prices), proof.Settings.Shortlisted, 0);
        var shortlisted = effort == Effort.Exact ? Math.Max(8 * few, routes.Count / 200) : 1 + (few / 4);
        var limit = Limit(prices, reduced, shortlisted);
        var (cheapest, least) = (new PriorityQueue<Column, double>(), 0.0);
        foreach (var stops in routes)
        {
            if (++index % 8_192 == 0 && proof.MustStop)
            {
                return null;
            }

            if (prices.Of(stops, reduced, limit) is var cost && cost < limit
                && arcs.Graph.Enumerated(PackedRoutes.PathOf(stops)) is { } route)
            {
                cheapest.Enqueue(route, -cost);
                least = Math.Min(least, cost);
                limit = cheapest.Count > 2 * shortlisted && cheapest.TryDequeue(out _, out var dearest) ? -dearest : limit;
            }
        }

        var cheap = cheapest.UnorderedItems.OrderByDescending(route => route.Priority).ToList();
        List<Column> negative = [.. cheap.TakeWhile(route => route.Priority > 0).Select(route => route.Element)];
        var shortlist = new ColumnPool([.. cheap.Select(route => route.Element)]);
        return new(negative, mostRoutes * least, 20L * routes.Count) { Shortlist = shortlist };
    }

    public IColumnSource Below(Prices prices, double gap)
    {
        var reduced = ReducedCostsOf(prices);
        return Where(arcs, stops => prices.Of(stops, reduced, gap) < gap);
    }

    public IColumnSource Without(Link link) =>
        Where(arcs.Where((from, to) => !link.Holds(from, to)), stops => !link.LiesOn(stops));

    public IColumnSource Replacing(Func<Graph, Graph[]> parts) =>
        ColumnPool.OfRoutes(proof, routes.Columns(arcs.Graph)).Replacing(parts);

    // To look them up would take as long as a pricing. Any other true route on these arcs does the master no harm.
    public IEnumerable<Column> Admitted(IEnumerable<Column> candidates) => candidates
        .Where(column => column.Graph == arcs.Graph && arcs.Holds(column.Path)
            && column.Path.Distinct().Count() == column.Path.Length - 1 && arcs.Graph.Resources.Follow(column.Path).Overruns == 0)
        .Select(column => arcs.Graph.Enumerated(column.Path)).OfType<Column>();

    private ReducedCosts ReducedCostsOf(Prices prices)
    {
        var reduced = new ReducedCosts(proof.Network.Nodes);
        prices.Charge(arcs.Graph, reduced);
        return reduced;
    }

    // About so many routes are cheaper than this, going by a sample.
    private double Limit(Prices prices, ReducedCosts reduced, int count)
    {
        var (sample, index) = (new List<double>(), 0);
        foreach (var stops in routes)
        {
            if (index++ % SampledOneIn == 0)
            {
                sample.Add(prices.Of(stops, reduced));
            }
        }

        return Math.Max(0, sample.Order().ElementAt(Math.Min(count / SampledOneIn, sample.Count - 1)));
    }

    // Once time is up it keeps them all, which no node will price again.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IColumnSource Where(ArcSet narrower, Filter keeps)
    {
        var (kept, index) = (new PackedRoutes(proof.Network.Nodes), 0);
        foreach (var stops in routes)
        {
            if (++index % 65_536 == 0 && proof.MustStop)
            {
                return this;
            }

            if (keeps(stops))
            {
                kept.Add(stops);
            }
        }

        return Of(proof, narrower, kept);
    }
}
