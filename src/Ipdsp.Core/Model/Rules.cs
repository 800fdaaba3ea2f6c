namespace Ipdsp.Core;

/// <summary>What an instance uses, and what a method keeps. A pairing that does not fit is refused.</summary>
[Flags]
[Experimental(Unstable.Id)]
public enum Rules
{
    /// <summary>Capacitated routing alone.</summary>
    None = 0,

    /// <summary>Some order takes time to make.</summary>
    Production = 1 << 0,

    /// <summary>Some order has a shelf life.</summary>
    ShelfLife = 1 << 1,

    /// <summary>There are several lines.</summary>
    Lines = 1 << 2,

    /// <summary>Goods age from another moment than the start of their production.</summary>
    AgeFrom = 1 << 3,

    /// <summary>The objective is the makespan.</summary>
    Makespan = 1 << 4,

    /// <summary>There are several types of vehicle.</summary>
    VehicleTypes = 1 << 5,

    /// <summary>Some vehicle may go out again.</summary>
    Trips = 1 << 6,

    /// <summary>Loading takes time.</summary>
    LoadingTime = 1 << 7,

    /// <summary>Some vehicle has a shift.</summary>
    Shift = 1 << 8,

    /// <summary>Some vehicle's duty is limited in length.</summary>
    MaxDuration = 1 << 9,

    /// <summary>Some vehicle's travel costs more or less than the table says.</summary>
    CostFactor = 1 << 10,

    /// <summary>Some order has a window.</summary>
    Window = 1 << 11,

    /// <summary>Some order has a shelf life of its own.</summary>
    OwnShelfLife = 1 << 12,

    /// <summary>Some order has a release time.</summary>
    Release = 1 << 13,

    /// <summary>Some order may be left out.</summary>
    SkipCost = 1 << 14,

    /// <summary>Loads have several measures.</summary>
    Measures = 1 << 15,

    /// <summary>There are several plants.</summary>
    Plants = 1 << 16,

    /// <summary>Some vehicle may drive only so far.</summary>
    MaxDistance = 1 << 17,

    /// <summary>Orders list products, which are made in batches: with slots, cooling, changeovers and their costs.</summary>
    Products = 1 << 18,

    /// <summary>Some line has a shift.</summary>
    LineShift = 1 << 19,

    /// <summary>Some order needs a vehicle with certain skills.</summary>
    Skills = 1 << 20,

    /// <summary>Some vehicle is faster or slower than the table says.</summary>
    SpeedFactor = 1 << 21,

    /// <summary>Some vehicle's duty is paid by its length.</summary>
    DutyCost = 1 << 22,

    /// <summary>Some driver must take a break.</summary>
    Break = 1 << 23,

    /// <summary>Some order has more than one window.</summary>
    Windows = 1 << 24,

    /// <summary>Some order may be late, at a cost.</summary>
    LateCost = 1 << 25,

    /// <summary>Something is taken aboard at some stop.</summary>
    Pickup = 1 << 26,

    /// <summary>Some order has a usual vehicle, and another costs more.</summary>
    Usual = 1 << 27,

    /// <summary>Some order is bound to a vehicle.</summary>
    Pins = 1 << 28,

    /// <summary>It is the rest of a day, for which there is an earlier plan.</summary>
    Precedent = 1 << 29,

    /// <summary>A share of the orders should keep their usual vehicles.</summary>
    Loyalty = 1 << 30,

    /// <summary>The model of Dantas et al. (2024). An instance with any other rule is a working day.</summary>
    Paper = Production | ShelfLife,
}

/// <summary>For each rule: what messages call it, and how to tell that an instance uses it.</summary>
[Experimental(Unstable.Id)]
public static class RuleTable
{
    private static readonly (Rules Rule, string Name, Func<Instance, bool> IsUsed)[] Rows =
    [
        (Rules.Production, "production times (processingTime)", day => day.Customers.Any(order => order.ProcessingTime > 0)),
        (Rules.ShelfLife, "a shelf life (shelfLife)", day => day.Customers.Any(order => day.ShelfLifeOf(order) is not null)
            || day.Production.Products.Any(product => product.ShelfLife is not null)),
        (Rules.Lines, "several lines (lines)", day => day.Lines > 1),
        (Rules.AgeFrom, "ageing from another moment (ageFrom)", day => day.AgeFrom != AgeFrom.ProductionStart),
        (Rules.Makespan, "the makespan (objective)", day => day.Objective == Objective.Makespan),
        (Rules.VehicleTypes, "several vehicle types (vehicles)", day => day.VehicleTypes.Count > 1),
        (Rules.Trips, "several trips (trips)", day => day.VehicleTypes.Any(type => type.Trips != 1)),
        (Rules.LoadingTime, "loading times (loadingTime)",
            day => day.VehicleTypes.Any(type => type.LoadingTime > 0) || day.Customers.Any(order => order.LoadingTime > 0)),
        (Rules.Shift, "shifts (shift)", day => day.VehicleTypes.Any(type => type.Shift is not null)),
        (Rules.MaxDuration, "a longest duty (maxDuration)", day => day.VehicleTypes.Any(type => type.MaxDuration is not null)),
        (Rules.CostFactor, "cost factors (costFactor)", day => day.VehicleTypes.Any(type => type.CostFactor != 1)),
        (Rules.Window, "time windows (window)", day => day.Customers.Any(order => order.Windows.Count > 0)),
        (Rules.OwnShelfLife, "a shelf life per order (shelfLife)",
            day => day.Customers.Any(order => order.ShelfLife is not null)),
        (Rules.Release, "release times (release)", day => day.Customers.Any(order => order.Release > 0)),
        (Rules.SkipCost, "optional orders (skipCost)", day => day.Customers.Any(order => order.SkipCost is not null)),
        (Rules.Measures, "several measures of load (demand)", day => day.Measures > 1),
        (Rules.Plants, "several plants (plants)", day => day.Plants.Count > 1),
        (Rules.MaxDistance, "a longest distance (maxDistance)",
            day => day.VehicleTypes.Any(type => type.MaxDistance is not null)),
        (Rules.Products, "products (products)", day => day.HasProducts),
        (Rules.LineShift, "shifts of lines (shift)", day => day.Production.LineTypes.Any(type => type.Shift is not null)),
        (Rules.Skills, "skills (skills)", day => day.Customers.Any(order => order.Skills.Count > 0)),
        (Rules.SpeedFactor, "speeds by vehicle (speedFactor)", day => day.VehicleTypes.Any(type => type.SpeedFactor != 1)),
        (Rules.DutyCost, "paid duty time (dutyCost)", day => day.VehicleTypes.Any(type => type.DutyCost > 0)),
        (Rules.Break, "breaks (break)", day => day.VehicleTypes.Any(type => type.Break is not null)),
        (Rules.Windows, "several windows (windows)", day => day.Customers.Any(order => order.Windows.Count > 1)),
        (Rules.LateCost, "late deliveries (lateCost)",
            day => day.Customers.Any(order => order is { LateCost: not null, Window.Until: < double.PositiveInfinity })),
        (Rules.Pickup, "pickups (pickup)", day => day.Customers.Any(order => order.Pickup?.Any(amount => amount > 0) == true)),
        (Rules.Usual, "usual vehicles (usual)", day => day.ChangeCost > 0 && day.Customers.Any(order => order.Usual is not null)),
        (Rules.Pins, "orders that are pinned to a vehicle (pin)", day => day.Customers.Any(order => order.Pin is not null)),
        (Rules.Precedent, "planning again (now)", day => day.Precedent is not null),
        (Rules.Loyalty, "a share of orders that keep their usual vehicle (loyalty)",
            day => day.Loyalty > 0 && day.Customers.Any(order => order.Usual is not null)),
    ];

    /// <summary>The rules in words, each with its key.</summary>
    public static string Names(Rules rules) =>
        Prose.List([.. Rows.Where(row => rules.HasFlag(row.Rule)).Select(row => row.Name)]);

    /// <summary>What limits a type's duty, as the ends of sentences about one of its vehicles.</summary>
    /// <param name="type">The vehicles.</param>
    /// <param name="figure">Writes a number.</param>
    /// <param name="timeUnit">Follows a duration.</param>
    public static IEnumerable<string> DutyLimits(Fleet type, Func<double?, string> figure, string timeUnit)
    {
        if (type.MaxDuration is not null)
        {
            yield return $"is on duty for at most {figure(type.MaxDuration)} {timeUnit}";
        }

        if (type.MaxDistance is not null)
        {
            yield return $"drives a distance of at most {figure(type.MaxDistance)}";
        }
    }

    internal static Rules UsedBy(Instance instance) =>
        Rows.Aggregate(Rules.None, (used, row) => row.IsUsed(instance) ? used | row.Rule : used);
}
