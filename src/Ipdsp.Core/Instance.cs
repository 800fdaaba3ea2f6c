namespace Ipdsp.Core;

/// <summary>
/// One machine, one perishable product, a fleet and the orders to serve. Node 0 is the plant, and node i is customer i - 1.
/// </summary>
public sealed class Instance
{
    private readonly Point[] positions;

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
        InstanceRules.Enforce(this);
        positions = [plant ?? default, .. Customers.Select(customer => customer.Position ?? default)];
    }

    /// <summary>What plans and tables call this instance.</summary>
    public string Name { get; }

    /// <summary>The customers; the one at index i is node i + 1.</summary>
    public IReadOnlyList<Customer> Customers { get; }

    /// <summary>The fleet.</summary>
    public Fleet Vehicles { get; }

    /// <summary>The longest time from the start of an order's production to its arrival; null for no limit.</summary>
    public double? ShelfLife { get; }

    /// <summary>Where the plant is, if known.</summary>
    public Point? Plant { get; }

    /// <summary>The unit of every duration, such as "min", if known.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The normalised shelf life that the instance was generated for; results are grouped by it.</summary>
    internal double? NominalNsl { get; init; }

    internal Travel TravelTimes { get; }

    /// <summary>The same object as <see cref="TravelTimes"/> when cost is time.</summary>
    internal Travel TravelCosts { get; }

    /// <summary>The driving time between two nodes, without service.</summary>
    public double TravelTime(int from, int to) => TravelTimes.Between(from, to, positions);

    /// <summary>The cost of driving between two nodes.</summary>
    public double TravelCost(int from, int to) => TravelCosts.Between(from, to, positions);

    /// <summary>The same instance with another shelf life.</summary>
    public Instance WithShelfLife(double? shelfLife) => Copy(Name, Vehicles, shelfLife, nominalNsl: null);

    internal Instance WithVehicles(Fleet vehicles) => Copy(Name, vehicles, ShelfLife, NominalNsl);

    internal Instance WithName(string name) => Copy(name, Vehicles, ShelfLife, NominalNsl);

    private Instance Copy(string name, Fleet vehicles, double? shelfLife, double? nominalNsl) =>
        new(name, Customers, vehicles, shelfLife, Plant, TravelTimes, TravelCosts)
        {
            TimeUnit = TimeUnit,
            NominalNsl = nominalNsl,
        };
}
