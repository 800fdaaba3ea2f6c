namespace Ipdsp.Solvers.Exact;

internal enum Pricing
{
    Going,

    /// <summary>Heuristic pricing has little more to add.</summary>
    Settled,
    Converged,
    Failed,
}

/// <summary>Column generation at one node. Every exact pricing raises the node's bound, converged or not.</summary>
internal sealed class ColumnGeneration
{
    // How far the duals are drawn towards the best so far. Further damps their swings, and finds more columns that do not pay.
    private const double Smoothing = 0.7;

    // Of the box, over the mean dual. A narrow one steadies the duals, but must be widened if its centre is a poor guess.
    private const double RadiusAtRoot = 0.3;
    private const double RadiusAfterRoot = 0.05;
    private const double Widening = 3;

    // The shares of the gap that slow pricing may leave open. More spares its last rounds, and loses as much of the bound.
    private const double OpenForBound = 0.02;
    private const double OpenForCuts = 0.05;
    private const double OpenWhilePacked = 0.2;

    // More tell the children of a branch apart better, at a heuristic pricing each.
    private const int RoundsToEstimate = 4;

    // So many from local search spare the labels a turn.
    private const int EnoughNearRoutes = 10;

    private readonly Proof proof;
    private readonly Node node;
    private double radius;
    private Duals? centre;
    private double centreEstimate;
    private long carefulWork;
    private int iterations;
    private bool hasEnded;
    private IColumnSource? shortlist;

    public ColumnGeneration(Proof proof, Node node)
    {
        (this.proof, this.node) = (proof, node);
        radius = Radius(node.Depth == 0 ? RadiusAtRoot : RadiusAfterRoot);
        (Master, shortlist) = (Load(), (node.Source as PackedPool)?.FirstShortlist);
    }

    public MasterLp Master { get; private set; }

    /// <summary>The master's last solution; null before the first.</summary>
    public (Duals Duals, Prices Prices, Flows Flows)? Solution { get; private set; }

    /// <summary>The bound that the last solution's prices give; meaningful once converged.</summary>
    public double LastBound { get; private set; }

    private long CheapWork => proof.Settings.CheapWork;

    // Over a pool the time goes to the LP, which needs fewer steps after new cuts if it has the columns that they call for.
    private int ColumnsKept => (node.Source.IsEnumerated ? 2 : 1) * (200 + (3 * proof.Network.Nodes));

    private int MostColumns => (node.Source.IsEnumerated ? 2 : 3) * ColumnsKept;

    /// <summary>Solves the master once, and prices until it has something to add.</summary>
    /// <param name="wantsBound">Whether it must end on an exact pricing even where that is slow.</param>
    public Pricing Iterate(bool wantsBound)
    {
        if (Master.Columns.Count > MostColumns)
        {
            Save();
            Reload();
        }

        if (!Master.Solve())
        {
            return Pricing.Failed;
        }

        var (network, duals) = (proof.Network, Master.ReadDuals());
        var (prices, flows) = (new Prices(network, Master.Rows, duals), new Flows(network, Master.ReadSupport()));
        Solution = (duals, prices, flows);
        var (tolerance, isSlow) = (GapTolerance(flows, wantsBound), node.ExactWork > CheapWork);
        var isConfined = Master.ArtificialVisits > 0 && tolerance == 0;
        var near = isSlow && carefulWork > CheapWork && node.Source is NgRoutes routes
            ? routes.Near(flows.Support.Select(used => used.Column), prices).Where(route => Pays(route, prices)).ToHashSet()
            : [];
        if (near.Count >= EnoughNearRoutes)
        {
            Master.Add(near);
            return Pricing.Going;
        }

        foreach (var (point, effort) in Attempts(duals))
        {
            if (effort == Effort.Exact && isSlow && isConfined && Master.Value < proof.Cutoff)
            {
                break;
            }

            if (effort == Effort.Exact && isSlow && AddBrokenRows())
            {
                return Pricing.Going;
            }

            if (effort == Effort.Exact && tolerance > 0 && !wantsBound)
            {
                return End(duals, Pricing.Settled);
            }

            var isAtOptimum = ReferenceEquals(point, duals);
            var pricesAtPoint = isAtOptimum ? prices : new Prices(network, Master.Rows, point);
            if (Price(point, pricesAtPoint, effort) is not var (columns, estimate))
            {
                return Pricing.Failed;
            }

            var isCloseEnough = tolerance > 0 && isAtOptimum && Master.Value - estimate < tolerance
                && effort == (wantsBound ? Effort.Exact : Effort.Careful);
            if (proof.Closes(node.Bound) || (!isCloseEnough && AddVaried(columns, prices)))
            {
                Master.Add(near);
                if (++iterations % 2 == 0)
                {
                    AddBrokenRows();
                }

                return Pricing.Going;
            }
        }

        return AddBrokenRows() ? Pricing.Going : isConfined ? Widen(duals) : End(duals, Pricing.Converged);
    }

    /// <summary>About the node's bound, from a few heuristic pricings. They end once it is no higher than a floor.</summary>
    public double Estimate(double floor)
    {
        for (var round = 0; Master.Solve() && round < RoundsToEstimate && Master.Value > floor; round++)
        {
            var prices = new Prices(proof.Network, Master.Rows, Master.ReadDuals());
            if (node.Source.Price(prices, Effort.Careful, mostRoutes: 1) is not { } priced
                || !AddVaried(priced.Columns, prices))
            {
                break;
            }
        }

        return Master.Value;
    }

    /// <summary>Writes the master's rows and its most promising columns to the node.</summary>
    public void Save()
    {
        (node.Rows, node.Basis) = ([.. Master.Rows], Master.Basis);
        node.Columns = Solution is var (_, prices, flows)
            ? [.. node.Basis.Columns.Union(flows.Support.Select(used => used.Column))
                .Union(Master.Columns.OrderBy(prices.Of).Take(ColumnsKept))]
            : [.. Master.Columns];
    }

    /// <summary>Builds the master anew from the node.</summary>
    public void Reload()
    {
        radius = node.Source is ColumnPool ? Math.Max(radius, proof.Scale) : radius;
        centre = Master.Rows.SequenceEqual(node.Rows) ? centre : null;
        (Master, shortlist) = (Load(), node.Source is PackedPool pool ? shortlist ?? pool.FirstShortlist : null);
    }

    private Pricing End(Duals duals, Pricing how)
    {
        (centre, node.VisitDuals, radius, hasEnded) = (null, duals.Visits, Radius(RadiusAfterRoot), true);
        return how;
    }

    // Either real columns take over from the artificials, or the bound rises with the box until it closes the node.
    private Pricing Widen(Duals duals)
    {
        (centre, node.VisitDuals, radius) = (null, duals.Visits, Widening * radius);
        Master.Confine(node.VisitDuals, radius);
        return radius < 1e6 * proof.Cutoff ? Pricing.Going : Pricing.Failed;
    }

    // The last of the gap between the LP and its bound takes the longest to close. Where pricing is slow and the solution will be
    // cut off anyway, so much of it may stay open. A few artificials may stay in use too, but only between two bounds: in a tight
    // packing, a part of one visit is worth more than all the cuts. A packed pool is best thinned out on a rough bound.
    private double GapTolerance(Flows flows, bool wantsBound) =>
        node.Source is not ColumnPool && node.ExactWork > CheapWork && node.ExactWork < long.MaxValue && proof.HasPlan
        && !flows.IsIntegral && Master.ArtificialVisits <= (wantsBound || !hasEnded ? 0 : 3)
            ? (node.Source is PackedPool ? OpenWhilePacked : wantsBound ? OpenForBound : OpenForCuts)
                * Math.Max(0, proof.CutoffOf(node) - Master.Value)
            : 0;

    private MasterLp Load()
    {
        var master = new MasterLp(proof.Network.Nodes, proof.Scale, () => proof.MustStop);
        master.Confine(node.VisitDuals, radius);
        master.Add(node.Rows);
        master.Add(proof.Network.Extras.Concat(node.Source.Admitted(node.Columns)));
        master.StartFrom(node.Basis);
        return master;
    }

    // The very best columns are much alike, so each one taken must bring a customer whom few of the others have. Over a pool the
    // time goes to the LP, which does better with more at once. False if none is taken.
    private bool AddVaried(List<Column> columns, Prices prices)
    {
        var (few, uses, before) = (node.Source.IsEnumerated ? 16 : 4, new int[proof.Network.Nodes], Master.Columns.Count);
        foreach (var column in columns)
        {
            if (Array.Exists(column.Path, stop => stop != Graph.Depot && uses[stop] < few) && Pays(column, prices))
            {
                Master.Add([column]);
                Array.ForEach(column.Path, stop => uses[stop]++);
            }
        }

        return Master.Columns.Count > before;
    }

    private bool Pays(Column column, Prices prices) => prices.Of(column) < -Master.Precision / 100 && !Master.Holds(column);

    private bool AddBrokenRows()
    {
        var rows = proof.Separate(node, Solution!.Value.Flows);
        Master.Add(rows);
        centre = rows.Count > 0 ? null : centre;
        return rows.Count > 0;
    }

    // Ever harder, and first at duals smoothed towards the best so far (Wentges 1997). The last is exact, at the LP's own duals.
    private IEnumerable<(Duals Point, Effort Effort)> Attempts(Duals duals)
    {
        var first = !node.Source.IsLabelled ? (shortlist is null ? Effort.Exact : Effort.Careful)
            : node.ExactWork < CheapWork ? Effort.Exact
            : carefulWork < 6 * CheapWork ? Effort.Careful : Effort.Quick;
        if (node.Source.IsLabelled && centre is not null && Master.Value - centreEstimate > 1e-3 * Master.Value)
        {
            yield return (duals.Towards(centre, Smoothing), first);
        }

        for (var effort = first; effort <= Effort.Exact; effort++)
        {
            yield return (duals, effort);
        }
    }

    private (List<Column> Columns, double Estimate)? Price(Duals point, Prices prices, Effort effort)
    {
        var started = proof.Context.Seconds;
        var source = effort < Effort.Exact && shortlist is not null ? shortlist : node.Source;
        if (source.Price(prices, effort, Math.Min(node.MostRoutes, proof.MostRoutes)) is not { } priced)
        {
            return null;
        }

        var estimate = prices.Base + priced.Shortfall;
        if (centre is null || estimate > centreEstimate)
        {
            (centre, centreEstimate) = (point, estimate);
        }

        if (effort == Effort.Exact)
        {
            node.RaiseBound(estimate);
            (LastBound, node.ExactWork) = (estimate, priced.Work);
            (shortlist, node.ExactSeconds) = (priced.Shortlist, proof.Context.Seconds - started);
        }

        carefulWork = effort == Effort.Careful ? priced.Work : carefulWork;
        return (priced.Columns, estimate);
    }

    // Pools of columns are priced too quickly for a narrow box to pay.
    private double Radius(double ofMeanDual) =>
        node.Source is ColumnPool ? proof.Scale : ofMeanDual * proof.Scale / proof.Network.Nodes;
}
