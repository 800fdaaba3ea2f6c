namespace Ipdsp.Solvers.Days;

/// <summary>One rule of a day, eased by a number of steps.</summary>
/// <param name="Rule">What the rule is about, to head a sentence.</param>
/// <param name="Change">The change in words, for a number of steps.</param>
/// <param name="Ease">The day after so many steps.</param>
/// <param name="Most">The steps beyond which more cannot help.</param>
internal sealed record DayRelief(string Rule, Func<double, string> Change, Func<double, Instance> Ease, double Most)
{
    /// <summary>Each rule that the day uses and that a planner can change.</summary>
    public static IEnumerable<DayRelief> Of(DayProblem problem) => OfCounts(problem).Concat(OfTimes(problem));

    private static IEnumerable<DayRelief> OfCounts(DayProblem problem)
    {
        var (day, orders) = (problem.Instance, problem.Customers);
        string More(double count, string noun) => Prose.Count((long)count, $"more {noun}");
        if (problem.Uses(Rules.Production) && Math.Min(orders, Limits.Lines) - day.Lines is > 0 and var lines)
        {
            yield return new("The lines", more => More(more, "line"), more => day.WithLines(day.Lines + (int)more), lines);
        }

        foreach (var type in day.VehicleTypes.Where(type => type.Count < orders).Take(3))
        {
            Instance With(double more) =>
                day.WithVehicles(
                    day.VehicleTypes.Select(each => each == type ? type with { Count = type.Count + (int)more } : each));
            var kind = day.VehicleTypes.Count > 1 ? $" of type \"{type.Name}\"" : "";
            yield return new($"The vehicles{kind}", more => More(more, "vehicle"), With, orders - type.Count!.Value);
        }

        if (day.VehicleTypes.Any(type => type.Trips < orders && type.Count < orders))
        {
            yield return new("The trips", more => $"{More(more, "trip")} for each vehicle", more => day.WithVehicles(
                day.VehicleTypes.Select(type => type with { Trips = type.Trips < orders ? type.Trips + (int)more : null })),
                orders);
        }

        var total = problem.LoadOf([.. problem.AllOrders]);
        var times = problem.Types.Max(type =>
            Enumerable.Range(0, 4).Max(each => type.Capacity[each] > 1e-9 ? total[each] / type.Capacity[each] : 0));
        if (times > 1)
        {
            double Grown(double capacity, double percent) => Math.Min(Limits.Magnitude, capacity * (100 + percent) / 100);
            Instance Larger(double percent) => day.WithVehicles(day.VehicleTypes.Select(type => type with
            {
                Capacity = [.. type.Capacity.Select(capacity => Grown(capacity, percent))],
            }));
            yield return new("The capacity", more => $"{Figure.Of(more)}% more", Larger, Math.Ceiling(100 * times));
        }
    }

    private static IEnumerable<DayRelief> OfTimes(DayProblem problem)
    {
        var (day, notation) = (problem.Instance, Notation.Of(problem.Instance));
        var alone = problem.AllOrders.Select(node => problem.Time(0, node) + problem.Time(node, 0)
            + problem.Orders[node].Processing + problem.Orders[node].Loading).Where(double.IsFinite).DefaultIfEmpty(1).ToList();

        // A step is the unit of time, or a power of ten below it if a typical trip takes fewer than ten of those.
        var tenth = Math.Pow(10, Math.Floor(Math.Log10(alone.Average())) - 1);
        var step = Math.Clamp(tenth, Math.Max(1e-3, notation.Resolution), 1);
        var waits = problem.Orders.Max(order => Math.Max(order.Opens, order.Release)) + problem.Types.Max(type => type.From);
        var most = Math.Ceiling(2 * (waits + alone.Sum() + (problem.Customers * problem.Types.Max(type => type.Loading))) / step);
        string Amount(double steps) => notation.Duration(steps * step);
        double? Longer(double? limit, double steps) => limit + (steps * step) is <= Limits.Magnitude and var eased ? eased : null;
        TimeWindow? Later(TimeWindow? window, double steps) =>
            window is { } known ? known with { Until = Longer(known.Until, steps) ?? double.PositiveInfinity } : null;
        Instance Vehicles(Func<Fleet, Fleet> change) => day.WithVehicles(day.VehicleTypes.Select(change));

        (Rules Rule, DayRelief Relief)[] reliefs =
        [
            (Rules.Window, new("The windows", steps => $"closing {Amount(steps)} later",
                steps => day.WithOrders(order => order with { Window = Later(order.Window, steps) }), most)),
            (Rules.ShelfLife, new("The shelf life", steps => $"{Amount(steps)} more", steps => day
                .WithShelfLife(Longer(day.ShelfLife, steps))
                .WithOrders(order => order with { ShelfLife = Longer(order.ShelfLife, steps) }), most)),
            (Rules.Shift, new("The shifts", steps => $"ending {Amount(steps)} later",
                steps => Vehicles(type => type with { Shift = Later(type.Shift, steps) }), most)),
            (Rules.MaxDuration, new("The longest duty", steps => $"{Amount(steps)} more",
                steps => Vehicles(type => type with { MaxDuration = Longer(type.MaxDuration, steps) }), most)),
        ];
        return reliefs.Where(entry => problem.Uses(entry.Rule)).Select(entry => entry.Relief);
    }
}
