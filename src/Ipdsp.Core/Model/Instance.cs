namespace Ipdsp.Core;

/// <summary>
/// Plants, their lines and vehicles, and the orders to serve. Each plant and each order has a place. Places are numbered as in
/// a matrix: the plants first, and then the customers.
/// </summary>
public sealed class Instance
{
    private static readonly Travel OnThePlane = Travel.Euclidean();
    private static readonly Travel GreatCircle = Travel.GreatCircle(speed: 1);

    private Point[] positions;
    private string? timeUnit;
    private string? costUnit;
    private TimeOnly? startAt;
    private IReadOnlyList<Fleet> vehicleTypes;
    private Production production;
    private AgeFrom ageFrom;
    private Objective objective;
    private bool isOnGlobe;
    private double changeCost;
    private double loyalty;

    /// <summary>Creates a valid instance.</summary>
    /// <param name="name">What plans and tables call it.</param>
    /// <param name="customers">At least one, each with an id of its own.</param>
    /// <param name="vehicles">The fleet; <see cref="VehicleTypes"/> replaces it with several types.</param>
    /// <param name="shelfLife">
    /// The longest time from the start of an order's production to its arrival; null for no limit.
    /// </param>
    /// <param name="plant">Where the plant is; optional when travel times are given as a matrix.</param>
    /// <param name="travelTimes">By default the unrounded Euclidean distance.</param>
    /// <param name="travelCosts">By default the travel time.</param>
    /// <param name="distances">
    /// For <see cref="Fleet.MaxDistance"/>. By default straight lines, which on the globe are in km.
    /// </param>
    /// <param name="production">The lines and the products; by default one line, on which each order is one job.</param>
    /// <param name="plants">Several plants, in place of <paramref name="plant"/>. They come first in every matrix.</param>
    /// <exception cref="InputException">A value is out of range, an id is repeated, or a position is missing.</exception>
    public Instance(
        string name,
        IEnumerable<Customer> customers,
        Fleet vehicles,
        double? shelfLife = null,
        Point? plant = null,
        Travel? travelTimes = null,
        Travel? travelCosts = null,
        Travel? distances = null,
        Production? production = null,
        IEnumerable<Plant>? plants = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(vehicles);
        Name = name;
        Customers = [.. customers];
        vehicleTypes = [vehicles];
        ShelfLife = shelfLife;
        Plants = plants is null ? [new Plant(plant)]
            : plant is null ? [.. plants]
            : throw new InputException("Give either one plant or a list of plants, not both.");
        TravelTimes = travelTimes ?? Travel.Euclidean();
        TravelCosts = travelCosts ?? TravelTimes;
        Distances = distances;
        this.production = production ?? Production.OneLine;
        Complete();
    }

    /// <summary>What plans and tables call this instance.</summary>
    public string Name { get; private set; }

    /// <summary>The customers, each with its order, in the order of their places.</summary>
    public IReadOnlyList<Customer> Customers { get; private set; }

    /// <summary>The plants, in the order of their places.</summary>
    public IReadOnlyList<Plant> Plants { get; private set; }

    /// <summary>How many places there are.</summary>
    [Experimental(Unstable.Id)]
    public int Places => Plants.Count + Customers.Count;

    /// <summary>In how many measures each demand and capacity is given.</summary>
    [Experimental(Unstable.Id)]
    public int Measures => vehicleTypes[0].Capacity.Count;

    /// <summary>Every type of vehicle.</summary>
    public IReadOnlyList<Fleet> VehicleTypes { get => vehicleTypes; init => Set(ref vehicleTypes, [.. value]); }

    /// <summary>The kinds of line, the products and the changeovers.</summary>
    public Production Production => production;

    /// <summary>How many production lines there are. Each makes one order or one batch at a time, without a pause.</summary>
    public int Lines { get => production.Lines.Count; init => Set(ref production, production.WithCount(value)); }

    /// <summary>Whether orders list products, which are made in batches.</summary>
    [Experimental(Unstable.Id)]
    public bool HasProducts => production.Products.Count > 0;

    /// <summary>The moment from which an order ages.</summary>
    public AgeFrom AgeFrom { get => ageFrom; init => Set(ref ageFrom, value); }

    /// <summary>What a plan's cost measures.</summary>
    public Objective Objective { get => objective; init => Set(ref objective, value); }

    /// <summary>Paid for each order that is served by another vehicle than its <see cref="Customer.Usual"/> one.</summary>
    public double ChangeCost { get => changeCost; init => Set(ref changeCost, value); }

    /// <summary>
    /// From 0 to 1: the share of the orders with a usual vehicle that should keep it, whatever that costs. It is a wish, which
    /// the search meets if it can. A plan that does not is still valid.
    /// </summary>
    public double Loyalty { get => loyalty; init => Set(ref loyalty, value); }

    /// <summary>Null unless it is the rest of a day that is planned again.</summary>
    [Experimental(Unstable.Id)]
    public Precedent? Precedent { get; private set; }

    /// <summary>Whether its positions are longitudes and latitudes.</summary>
    [Experimental(Unstable.Id)]
    public bool IsOnGlobe => isOnGlobe || TravelTimes.Speed is not null;

    /// <summary>The rules that it uses.</summary>
    [Experimental(Unstable.Id)]
    public Rules Rules { get; private set; }

    /// <summary>
    /// Whether it uses a rule beyond the model of Dantas et al. (2024), so that its routes are not independent.
    /// </summary>
    public bool IsWorkingDay => (Rules & ~Rules.Paper) != Rules.None;

    /// <summary>The greatest age of an order on arrival, unless it has a shelf life of its own; null for no limit.</summary>
    public double? ShelfLife { get; private set; }

    /// <summary>The unit of every duration, such as "min", if known.</summary>
    public string? TimeUnit { get => timeUnit; init => timeUnit = value; }

    /// <summary>The unit of cost, such as "EUR" or "km", if it is known and is not that of time.</summary>
    public string? CostUnit { get => costUnit; init => costUnit = value; }

    /// <summary>What the clock shows at time 0, if known.</summary>
    public TimeOnly? StartAt { get => startAt; init => startAt = value; }

    /// <summary>How much has been taken off every shelf life and closing time, to allow for delays.</summary>
    [Experimental(Unstable.Id)]
    public double MarginTaken { get; private set; }

    /// <summary>The normalised shelf life that the instance was generated for; results are grouped by it.</summary>
    [Experimental(Unstable.Id)]
    public double? NominalNsl { get; private set; }

    /// <summary>The rule or the matrix behind <see cref="TravelTime(int, int)"/>.</summary>
    [Experimental(Unstable.Id)]
    public Travel TravelTimes { get; private set; }

    /// <summary>The same object as <see cref="TravelTimes"/> when cost is time.</summary>
    [Experimental(Unstable.Id)]
    public Travel TravelCosts { get; private set; }

    /// <summary>The rule or the matrix behind <see cref="Distance"/>; null for straight lines.</summary>
    [Experimental(Unstable.Id)]
    public Travel? Distances { get; private set; }

    /// <summary>Whether some of its types stand for single vehicles of a user's type, and so may be many.</summary>
    internal bool SinglesOutVehicles { get; private set; }

    internal IEnumerable<Travel> Travels => new[] { TravelTimes, TravelCosts, Distances }.OfType<Travel>();

    // The times tell whether positions lie on the globe. Before they are replaced, the distances must keep that.
    private Travel? DistancesKept =>
        Distances ?? (Rules.HasFlag(Rules.MaxDistance) && TravelTimes.Speed is not null ? GreatCircle : null);

    private Travel StraightLines => IsOnGlobe ? GreatCircle : OnThePlane;

    /// <summary>The order at a place that is no plant.</summary>
    [Experimental(Unstable.Id)]
    public Customer OrderAt(int place) => Customers[place - Plants.Count];

    /// <summary>The place of each order, by its id.</summary>
    [Experimental(Unstable.Id)]
    public Dictionary<string, int> PlacesById() =>
        Customers.Index().ToDictionary(order => order.Item.Id, order => Plants.Count + order.Index, StringComparer.Ordinal);

    /// <summary>The type of this name, or without a name the only one; null if there is none.</summary>
    [Experimental(Unstable.Id)]
    public Fleet? TypeOf(string? name) => string.IsNullOrEmpty(name) && vehicleTypes.Count == 1 ? vehicleTypes[0]
        : vehicleTypes.FirstOrDefault(type => type.Name == name);

    /// <summary>A vehicle with its type spelt as here; null if the fleet lacks it.</summary>
    [Experimental(Unstable.Id)]
    public VehicleId? InFleet(VehicleId? vehicle) =>
        vehicle is { Number: >= 1 } && TypeOf(vehicle.Type) is { } type && !(vehicle.Number > type.Count)
            ? vehicle with { Type = type.Name }
            : null;

    /// <summary>The place of the plant that a line or a vehicle names; that of the first if it names none.</summary>
    [Experimental(Unstable.Id)]
    public int PlaceOfPlant(string? id) => id is null ? 0 : Plants.Index().First(plant => plant.Item.Id == id).Index;

    /// <summary>What of an order no line at a plant can make: a product's name, or "it". Null if all can be made there.</summary>
    [Experimental(Unstable.Id)]
    public string? CannotMake(int plant, Customer order)
    {
        var kinds = production.LineTypes.Where(kind => PlaceOfPlant(kind.Plant) == plant).ToList();
        return order.ProcessingTime > 0 && kinds.Count == 0 ? "it" : order.Items.Select(production.ProductOf)
            .Where(product => !product.IsStock && kinds.TrueForAll(kind => kind.LargestBatch(product) == 0))
            .Select(product => Quote.Of(product.Name)).FirstOrDefault();
    }

    /// <summary>Where a place is; at the origin if that is not known.</summary>
    [Experimental(Unstable.Id)]
    public Point PositionOf(int place) => positions[place];

    /// <summary>The driving time between two places, without service; infinite where the matrix has no road.</summary>
    public double TravelTime(int from, int to) => TravelTimes.Between(from, to, positions);

    /// <summary>The same for a vehicle of some type.</summary>
    public double TravelTime(int from, int to, Fleet type)
    {
        ArgumentNullException.ThrowIfNull(type);
        return TravelTime(from, to) / type.SpeedFactor;
    }

    /// <summary>The cost of driving between two places; infinite where the matrix has no road.</summary>
    public double TravelCost(int from, int to) => TravelCosts.Between(from, to, positions);

    /// <summary>The length of the road between two places.</summary>
    public double Distance(int from, int to) => (Distances ?? StraightLines).Between(from, to, positions);

    /// <summary>Whether a vehicle can drive straight from one place to the other.</summary>
    public bool HasRoad(int from, int to) => double.IsFinite(TravelTime(from, to) + TravelCost(from, to));

    /// <summary>The order's own shelf life, or else the instance's.</summary>
    [Experimental(Unstable.Id)]
    public double? ShelfLifeOf(Customer order) => order.ShelfLife ?? ShelfLife;

    /// <summary>That of one item: its product's or else the instance's, and at most the order's own.</summary>
    [Experimental(Unstable.Id)]
    public double? ShelfLifeOf(Customer order, Product product) =>
        new[] { product.ShelfLife ?? ShelfLife, order.ShelfLife }.Min();

    /// <summary>Those that hold for some order or item, each once, from the shortest.</summary>
    [Experimental(Unstable.Id)]
    public List<double> ShelfLives() =>
    [
        .. Customers.SelectMany(order => !HasProducts ? [ShelfLifeOf(order)]
            : order.Items.Select(item => ShelfLifeOf(order, production.ProductOf(item)))).OfType<double>().Distinct().Order(),
    ];

    /// <summary>The same instance with another shelf life.</summary>
    public Instance WithShelfLife(double? shelfLife) => Copy(copy => (copy.ShelfLife, copy.NominalNsl) = (shelfLife, null));

    /// <summary>The same instance with another fleet.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithVehicles(params IEnumerable<Fleet> types) => Copy(copy => copy.vehicleTypes = [.. types]);

    /// <summary>The same, where types stand for single vehicles.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithSingleVehicles(IEnumerable<Fleet> types) =>
        Copy(copy => (copy.vehicleTypes, copy.SinglesOutVehicles) = ([.. types], true));

    /// <summary>The same instance with another cost for a change of vehicle, and another <see cref="Loyalty"/>.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithChangeCost(double cost, double share = 0) =>
        Copy(copy => (copy.changeCost, copy.loyalty) = (cost, share));

    /// <summary>The same instance as the rest of a day.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithPrecedent(Precedent precedent) => Copy(copy => copy.Precedent = precedent);

    /// <summary>The same instance with another number of lines.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithLines(int count) => WithProduction(production.WithCount(count));

    /// <summary>The same instance with other lines or products.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithProduction(Production other) => Copy(copy => copy.production = other);

    /// <summary>The same instance with every shelf life changed: its own, the products' and the orders'.</summary>
    /// <param name="change">Is given a shelf life, and the name of its product or order if it has one.</param>
    [Experimental(Unstable.Id)]
    public Instance WithShelfLives(Func<double, string?, double?> change)
    {
        double? Changed(double? life, string? owner) => life is { } known ? change(known, owner) : null;
        return WithShelfLife(Changed(ShelfLife, null))
            .WithProduction(production.WithProducts(each => each with { ShelfLife = Changed(each.ShelfLife, each.Name) }))
            .WithOrders(order => order with { ShelfLife = Changed(order.ShelfLife, order.Id) });
    }

    /// <summary>The same instance with another objective.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithObjective(Objective measure) => Copy(copy => copy.objective = measure);

    /// <summary>The same instance with goods that age from another moment.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithAgeFrom(AgeFrom moment) => Copy(copy => copy.ageFrom = moment);

    /// <summary>The same instance under another name.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithName(string name) => Copy(copy => copy.Name = name);

    /// <summary>The same instance with other travel times. Where cost is time, it stays so.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithTravelTimes(Travel times) => Copy(copy =>
        (copy.TravelTimes, copy.TravelCosts, copy.Distances) =
            (times, TravelCosts == TravelTimes ? times : TravelCosts, DistancesKept));

    /// <summary>The same instance with each order changed.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithOrders(Func<Customer, Customer> change) => Copy(copy => copy.Customers = [.. Customers.Select(change)]);

    /// <summary>The same instance with cost as its objective, in which any order may be left out.</summary>
    /// <param name="skipCost">Of each order that had to be served.</param>
    [Experimental(Unstable.Id)]
    public Instance WithOptionalOrders(double skipCost) =>
        WithObjective(Objective.Cost).WithOrders(order => order with { SkipCost = order.SkipCost ?? skipCost });

    /// <summary>The same instance with the shelf lives and closing times that it had before the margin was taken.</summary>
    [Experimental(Unstable.Id)]
    public Instance WithoutMargin() => MarginTaken == 0 ? this : WithShelfLives((life, _) => life + MarginTaken)
        .WithOrders(order => order.ClosingLater(MarginTaken))
        .WithMarginTaken(0);

    /// <summary>The same instance with every shelf life shorter, and every closing time sooner, by some time.</summary>
    /// <exception cref="InputException">That is longer than a shelf life or a window.</exception>
    [Experimental(Unstable.Id)]
    public Instance WithMargin(double margin)
    {
        Require.Amount(margin, "The margin");
        double Less(double limit, double floor, string what) => Tolerance.Fits(floor + margin, limit)
            ? Math.Max(floor, limit - margin)
            : throw new InputException($"The margin of {Figure.Of(margin)} is longer than {what}, {Figure.Of(limit - floor)}.");

        return margin == 0 ? this : WithMarginTaken(MarginTaken + margin)
            .WithShelfLives(
                (life, owner) => Less(life, 0, owner is null ? "the shelf life" : $"the shelf life of {Quote.Of(owner)}"))
            .WithOrders(order => order with
            {
                Windows = [.. order.Windows.Select(
                    window => window with { Until = Less(window.Until, window.From, $"the window of {Quote.Of(order.Id)}") })],
            });
    }

    internal Instance WithDistances(Travel distances) => Copy(copy => copy.Distances = distances);

    internal Instance OnTheGlobe(bool isSo) => isSo ? Copy(copy => copy.isOnGlobe = true) : this;

    internal Instance OnRoads(Travel times, Travel costs, Travel? distances) =>
        Copy(copy => (copy.TravelTimes, copy.TravelCosts, copy.Distances, copy.isOnGlobe) = (times, costs, distances, true));

    internal Instance WithMarginTaken(double margin) => Copy(copy => copy.MarginTaken = margin);

    internal Instance WithStartAt(TimeOnly? clock) => Copy(copy => copy.startAt = clock);

    internal Instance WithTimeUnit(string? unit) => Copy(copy => copy.timeUnit = unit);

    internal Instance WithCostUnit(string? unit) => Copy(copy => copy.costUnit = unit);

    /// <summary>The same instance with its rules on positions spelt out.</summary>
    internal Instance WithMatrices() => Copy(copy =>
    {
        Travel Matrix(Travel travel) => travel.IsMatrix ? travel : Travel.Adopt(
            [.. Enumerable.Range(0, Places * Places).Select(pair => travel.Between(pair / Places, pair % Places, positions))],
            Places);
        copy.TravelTimes = Matrix(TravelTimes);
        copy.TravelCosts = TravelCosts == TravelTimes ? copy.TravelTimes : Matrix(TravelCosts);
        copy.Distances = DistancesKept is { } distances ? Matrix(distances) : null;
    });

    internal Instance WithNominalNsl(double? nsl) => Copy(copy => copy.NominalNsl = nsl);

    // The one way to copy an instance. It takes every field along, so a new property cannot be left behind.
    private Instance Copy(Action<Instance> change)
    {
        var copy = (Instance)MemberwiseClone();
        change(copy);
        copy.Complete();
        return copy;
    }

    private void Set<T>(ref T setting, T value)
    {
        setting = value;
        Complete();
    }

    [MemberNotNull(nameof(positions))]
    private void Complete()
    {
        InstanceValidation.Enforce(this);
        Rules = RuleTable.UsedBy(this);
        if (Rules.HasFlag(Rules.MaxDistance) && Distances is null
            && (Plants.Any(plant => plant.Position is null) || Customers.Any(order => order.Position is null)))
        {
            throw new InputException("A maxDistance needs distances. Give them as a matrix, or give every place a position.");
        }

        positions =
            [.. Plants.Select(plant => plant.Position ?? default), .. Customers.Select(order => order.Position ?? default)];
    }
}
