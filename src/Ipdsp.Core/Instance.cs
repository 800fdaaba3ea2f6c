namespace Ipdsp.Core;

/// <summary>
/// One machine, one perishable product, a fleet and the orders to serve. Node 0 is the plant, and node i is customer i - 1.
/// </summary>
public sealed class Instance
{
    private Point[] positions;
    private string? timeUnit;

    /// <summary>Creates a valid instance.</summary>
    /// <param name="name">What plans and tables call it.</param>
    /// <param name="customers">At least one, each with an id of its own.</param>
    /// <param name="vehicles">The fleet.</param>
    /// <param name="shelfLife">
    /// The longest time from the start of an order's production to its arrival; null for no limit.
    /// </param>
    /// <param name="plant">Where the plant is; optional when travel times are given as a matrix.</param>
    /// <param name="travelTimes">By default the unrounded Euclidean distance.</param>
    /// <param name="travelCosts">By default the travel time.</param>
    /// <exception cref="InputException">A value is out of range, an id is repeated, or a position is missing.</exception>
    public Instance(
        string name,
        IEnumerable<Customer> customers,
        Fleet vehicles,
        double? shelfLife = null,
        Point? plant = null,
        Travel? travelTimes = null,
        Travel? travelCosts = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(vehicles);
        Name = name;
        Customers = [.. customers];
        Vehicles = vehicles;
        ShelfLife = shelfLife;
        Plant = plant;
        TravelTimes = travelTimes ?? Travel.Euclidean();
        TravelCosts = travelCosts ?? TravelTimes;
        Complete();
    }

    /// <summary>What plans and tables call this instance.</summary>
    public string Name { get; private set; }

    /// <summary>The customers; the one at index i is node i + 1.</summary>
    public IReadOnlyList<Customer> Customers { get; private set; }

    /// <summary>The fleet.</summary>
    public Fleet Vehicles { get; private set; }

    /// <summary>The longest time from the start of an order's production to its arrival; null for no limit.</summary>
    public double? ShelfLife { get; private set; }

    /// <summary>Where the plant is, if known.</summary>
    public Point? Plant { get; }

    /// <summary>The unit of every duration, such as "min", if known.</summary>
    public string? TimeUnit { get => timeUnit; init => timeUnit = value; }

    /// <summary>The normalised shelf life that the instance was generated for; results are grouped by it.</summary>
    [Experimental(Unstable.Id)]
    public double? NominalNsl { get; private set; }

    /// <summary>The rule or the matrix behind <see cref="TravelTime"/>.</summary>
    [Experimental(Unstable.Id)]
    public Travel TravelTimes { get; private set; }

    /// <summary>The same object as <see cref="TravelTimes"/> when cost is time.</summary>
    [Experimental(Unstable.Id)]
    public Travel TravelCosts { get; private set; }

    /// <summary>The driving time between two nodes, without service; infinite where the matrix has no road.</summary>
    public double TravelTime(int from, int to) => TravelTimes.Between(from, to, positions);

    /// <summary>The cost of driving between two nodes; infinite where the matrix has no road.</summary>
    public double TravelCost(int from, int to) => TravelCosts.Between(from, to, positions);

    /// <summary>Whether a vehicle can drive straight from one node to the other.</summary>
    public bool HasRoad(int from, int to) => double.IsFinite(TravelTime(from, to) + TravelCost(from, to));

    /// <summary>The same instance with another shelf life.</summary>
    public Instance WithShelfLife(double? shelfLife) => Copy(copy => (copy.ShelfLife, copy.NominalNsl) = (shelfLife, null));

    /// <summary>The same instance with another fleet.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithVehicles(Fleet vehicles) => Copy(copy => copy.Vehicles = vehicles);

    /// <summary>The same instance under another name.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithName(string name) => Copy(copy => copy.Name = name);

    internal Instance WithCustomers(IEnumerable<Customer> customers) => Copy(copy => copy.Customers = [.. customers]);

    /// <summary>Where cost is time, it stays so.</summary>
    internal Instance WithTravelTimes(Travel times) =>
        Copy(copy => (copy.TravelTimes, copy.TravelCosts) = (times, TravelCosts == TravelTimes ? times : TravelCosts));

    internal Instance WithTimeUnit(string? unit) => Copy(copy => copy.timeUnit = unit);

    internal Instance WithNominalNsl(double? nsl) => Copy(copy => copy.NominalNsl = nsl);

    // The one way to copy an instance. It takes every field along, so a new property cannot be left behind.
    private Instance Copy(Action<Instance> change)
    {
        var copy = (Instance)MemberwiseClone();
        change(copy);
        copy.Complete();
        return copy;
    }

    [MemberNotNull(nameof(positions))]
    private void Complete()
    {
        InstanceRules.Enforce(this);
        positions = [Plant ?? default, .. Customers.Select(customer => customer.Position ?? default)];
    }
}
