namespace Ipdsp.Solvers.Search;

/// <summary>
/// The crossover: some routes of a donor take the place of the routes that serve about the same customers in a host (after the
/// selective route exchange of Nagata and Kobayashi 2010). The seam is the customers whom only one of the two sets serves.
/// </summary>
internal sealed class RouteExchange
{
    private readonly Side host;
    private readonly Side donor;

    /// <summary>
    /// Grows both sets from one customer's route, and stops where the seam is shortest, at between half of
    /// <paramref name="size"/> customers and somewhat more than it; sooner only if the sets match.
    /// </summary>
    public RouteExchange(Member host, Member donor, int centre, int size)
    {
        (this.host, this.donor, SeamLength) = (new Side(host), new Side(donor), int.MaxValue);
        var (seam, kept) = (this.donor.Take(donor.RouteOf[centre], this.host), (Host: 0, Donor: 0));
        while (true)
        {
            var (ours, theirs) = (this.host.MostShared(), this.donor.MostShared());
            var (side, other, (route, share)) =
                ours.Share >= theirs.Share ? (this.host, this.donor, ours) : (this.donor, this.host, theirs);
            if (seam < SeamLength && (seam == 0 || 2 * this.donor.Customers >= size))
            {
                (SeamLength, kept) = (seam, (this.host.Count, this.donor.Count));
            }

            if (share <= (this.donor.Customers < size ? 0 : 0.5))
            {
                break;
            }

            seam += side.Take(route, other);
        }

        Key = (3 * this.host.Keep(kept.Host)) + this.donor.Keep(kept.Donor);
    }

    public Member Host => host.Plan;

    public Member Donor => donor.Plan;

    public int SeamLength { get; }

    /// <summary>The same for any exchange of the same routes.</summary>
    public long Key { get; }

    /// <summary>Whether the donor gives this customer's route.</summary>
    public bool IsGiven(int node) => donor.Serves(node);

    /// <summary>Whether the host keeps this customer where it is.</summary>
    public bool IsKept(int node) => !host.Serves(node) && !donor.Serves(node);

    /// <summary>The donor's routes, and the host's others without the customers that those serve.</summary>
    public int[][] Routes() =>
    [
        .. donor.Routes(taken: true),
        .. host.Routes(taken: false)
            .Select(route => Array.Exists(route, donor.Serves) ? Array.FindAll(route, node => !donor.Serves(node)) : route)
            .Where(route => route.Length > 0),
    ];

    /// <summary>The customers who are in none of the <see cref="Routes"/>.</summary>
    public int[] Unserved() => [.. host.Routes(taken: true).SelectMany(route => route).Where(node => !donor.Serves(node))];

    /// <summary>The customers whose route has changed.</summary>
    public int[] Moved() => [.. donor.Routes(taken: true).SelectMany(route => route), .. Unserved()];

    public int[] Seam() =>
        [.. donor.Routes(taken: true).SelectMany(route => route).Where(node => !host.Serves(node)), .. Unserved()];

    private sealed class Side(Member plan)
    {
        private readonly bool[] isTaken = new bool[plan.Routes.Length];
        private readonly List<int> taken = [];

        // By route: how many of its customers the other side's routes serve. And the routes for which that is any.
        private readonly int[] shared = new int[plan.Routes.Length];
        private readonly List<int> met = [];

        public int Count => taken.Count;

        public int Customers { get; private set; }

        public Member Plan => plan;

        public bool Serves(int node) => isTaken[plan.RouteOf[node]];

        public IEnumerable<int[]> Routes(bool taken) => plan.Routes.Where((_, index) => isTaken[index] == taken);

        /// <summary>Returns by how much the seam grows.</summary>
        public int Take(int route, Side other)
        {
            (isTaken[route], Customers) = (true, Customers + plan.Routes[route].Length);
            taken.Add(route);
            foreach (var node in plan.Routes[route])
            {
                if (other.shared[other.Plan.RouteOf[node]]++ == 0)
                {
                    other.met.Add(other.Plan.RouteOf[node]);
                }
            }

            return plan.Routes[route].Length - (2 * shared[route]);
        }

        /// <summary>Gives back all but the first routes taken, and returns a hash of those.</summary>
        public long Keep(int count)
        {
            var hash = 0L;
            for (var index = 0; index < taken.Count; index++)
            {
                isTaken[taken[index]] = index < count;
                hash += index < count ? plan.Keys[taken[index]] : 0;
            }

            return hash;
        }

        public (int Route, double Share) MostShared()
        {
            var most = (Route: 0, Share: 0.0);
            foreach (var route in met)
            {
                var share = isTaken[route] ? 0 : (double)shared[route] / plan.Routes[route].Length;
                most = share > most.Share ? (route, share) : most;
            }

            return most;
        }
    }
}
