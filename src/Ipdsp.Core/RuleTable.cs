namespace Ipdsp.Core;

/// <summary>For each rule: what messages call it, and how to tell that an instance uses it.</summary>
[Experimental(Unstable.Id)]
public static class RuleTable
{
    private static readonly (Rules Rule, string Name, Func<Instance, bool> IsUsed)[] Rows =
    [
        (Rules.Production, "production times (processingTime)", day => day.Customers.Any(order => order.ProcessingTime > 0)),
        (Rules.ShelfLife, "a shelf life (shelfLife)", day => day.Customers.Any(order => day.ShelfLifeOf(order) is not null)),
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
        (Rules.Window, "time windows (window)", day => day.Customers.Any(order => order.Window is not null)),
        (Rules.OwnShelfLife, "a shelf life per order (shelfLife)",
            day => day.Customers.Any(order => order.ShelfLife is not null)),
        (Rules.Release, "release times (release)", day => day.Customers.Any(order => order.Release > 0)),
        (Rules.SkipCost, "optional orders (skipCost)", day => day.Customers.Any(order => order.SkipCost is not null)),
        (Rules.Measures, "several measures of load (demand)", day => day.Vehicles.OtherCapacities.Count > 0),
    ];

    /// <summary>The rules in words, each with its key.</summary>
    public static string Names(Rules rules) =>
        Prose.List([.. Rows.Where(row => rules.HasFlag(row.Rule)).Select(row => row.Name)]);

    internal static Rules UsedBy(Instance instance) =>
        Rows.Aggregate(Rules.None, (used, row) => row.IsUsed(instance) ? used | row.Rule : used);
}
