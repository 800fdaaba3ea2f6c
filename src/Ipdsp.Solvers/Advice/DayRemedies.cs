using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers;

/// <summary>Each rule that a day uses and that a planner can change. A value is a number of steps by which it is eased.</summary>
internal sealed class DayRemedies(DayProblem problem)
{
    // Each takes its share of the time from the other remedies.
    private const int MostTypesTried = 3;

    private readonly Instance day = problem.Instance;

    public Remedy?[] All => [.. OfPins(), .. OfLines(), .. OfFleet(), .. OfTimes(), OfDistance(), .. OfRoad()];

    private static string More(double count, string noun) => Prose.Count((long)count, $"more {noun}");

    // The unit of time or distance, or a power of ten below it if a typical trip takes fewer than ten of those.
    private static double StepFor(double typicalTrip, double finest = 0) =>
        Math.Clamp(Math.Pow(10, Math.Floor(Math.Log10(typicalTrip)) - 1), Math.Max(1e-3, finest), 1);

    private static double? Larger(double? limit, double by) => limit + by is <= Limits.Magnitude and var eased ? eased : null;

    private Instance WithEach(Func<Fleet, Fleet> change) => day.WithVehicles(day.VehicleTypes.Select(change));

    private Instance WithEachLine(Func<LineType, LineType> change) => day.WithProduction(day.Production.WithLines(change));

    private IEnumerable<Remedy?> OfLines()
    {
        var (kinds, batches) = (day.Production.LineTypes, problem.Batches);
        var slots = batches.Products.Zip(batches.Units, (product, units) => 1 + (units / product.PerSlot)).DefaultIfEmpty().Max();
        yield return Easing(
            Rules.Products, "The slots", Math.Min(Limits.Quantity, slots - kinds.Min(kind => kind.Slots) ?? 0),
            more => More(more, "slot") + (day.Lines > 1 ? " in each line" : ""),
            more => WithEachLine(kind => kind with { Slots = kind.Slots < int.MaxValue - more ? kind.Slots + (int)more : null }));

        var jobs = day.HasProducts ? batches.Items + problem.Needs.Fewest.Sum() : problem.Customers;
        foreach (var kind in kinds.Take(MostTypesTried))
        {
            yield return Easing(
                Rules.Production | Rules.Products, kinds.Count > 1 ? $"The lines of kind \"{kind.Name}\"" : "The lines",
                Math.Min(jobs - kind.Count, Limits.Lines - day.Lines), more => More(more, "line"),
                more => WithEachLine(each => each == kind ? kind with { Count = kind.Count + (int)more } : each));
        }
    }

    private IEnumerable<Remedy?> OfFleet()
    {
        var orders = problem.Customers;
        var named = SingleVehicles.NamedIn(day).Select(vehicle => vehicle.Type).ToHashSet();
        foreach (var type in day.VehicleTypes.Where(type => type.Count < orders && !named.Contains(type.Name))
            .Take(MostTypesTried))
        {
            var kind = day.VehicleTypes.Count > 1 ? $" of type \"{type.Name}\"" : "";
            yield return Easing(Rules.None, $"The vehicles{kind}", orders - type.Count!.Value, more => More(more, "vehicle"),
                more => WithEach(each => each == type ? type with { Count = type.Count + (int)more } : each));
        }

        var mayGoAgain = day.VehicleTypes.Any(type => type.Trips < orders && type.Count < orders);
        yield return Easing(Rules.None, "The trips", mayGoAgain ? orders : 0, more => $"{More(more, "trip")} for each vehicle",
            more => WithEach(type => type with { Trips = type.Trips < orders ? type.Trips + (int)more : null }));

        var total = problem.Orders.Select(order => order.Demand).Concat(problem.Pickups).Aggregate((sum, load) => sum + load);
        var loads = problem.Types.Max(type => Enumerable.Range(0, day.Measures)
            .Max(measure => type.Capacity[measure] > 1e-9 ? total[measure] / type.Capacity[measure] : 0));
        yield return Easing(Rules.None, "The capacity", loads > 1 ? Math.Ceiling(100 * loads) : 0,
            percent => $"{Figure.Of(percent)}% more", percent => WithEach(type => type with
            {
                Capacity = [.. type.Capacity.Select(capacity => Math.Min(Limits.Magnitude, capacity * (100 + percent) / 100))],
            }));
    }

    private IEnumerable<Remedy?> OfTimes()
    {
        var notation = Notation.Of(day);
        var alone = problem.AllOrders.Select(order => problem.RoundTrip(order, problem.Time)
            + problem.Orders[order].Processing + problem.Orders[order].Loading).Where(double.IsFinite).DefaultIfEmpty(1).ToList();
        var step = StepFor(alone.Average(), notation.Resolution);
        var work = (problem.Profiles.Max(profile => profile.Pace) * alone.Sum()) + problem.Batches.LongestWork
            + (problem.Customers * problem.Types.Max(type => type.Loading + (type.Break?.Duration ?? 0)));
        var most = Math.Ceiling(2 * (problem.LongestWait + work) / step);
        Remedy? InTime(Rules rule, string subject, Func<string, string> change, Func<double, Instance> ease) =>
            Easing(rule, subject, most, steps => change(notation.Duration(steps * step)), steps => ease(steps * step));

        yield return InTime(Rules.Window, "The windows", time => $"closing {time} later",
            by => day.WithOrders(order => order.ClosingLater(by)));
        yield return InTime(Rules.ShelfLife, "The shelf life", time => $"{time} more",
            by => day.WithShelfLives((life, _) => Larger(life, by)));
        yield return InTime(
            Rules.Products | Rules.LineShift, "The start of production", time => $"{time} earlier", StartedEarlier);
        yield return InTime(Rules.LineShift, "The lines' shifts", time => $"ending {time} later",
            by => WithEachLine(kind => kind with { Shift = kind.Shift?.EndingLater(by) }));
        yield return InTime(Rules.Shift, "The shifts", time => $"ending {time} later",
            by => WithEach(type => type with { Shift = type.Shift?.EndingLater(by) }));
        yield return InTime(Rules.MaxDuration, "The longest duty", time => $"{time} more",
            by => WithEach(type => type with { MaxDuration = Larger(type.MaxDuration, by) }));
    }

    // No time lies before 0, so all else comes later instead.
    private Instance StartedEarlier(double by)
    {
        double PutOff(double time) => Math.Min(Limits.Magnitude, time + by);
        TimeWindow Moved(TimeWindow window) => window.EndingLater(by) with { From = PutOff(window.From) };
        return WithEachLine(kind => kind with { Shift = kind.Shift?.EndingLater(by) })
            .WithVehicles(day.VehicleTypes.Select(type => type with
            {
                Shift = type.Shift is { } shift ? Moved(shift) : null,
                Break = type.Break is { Window: { Until: var closes } window } rule && closes + by <= Limits.Magnitude
                    ? rule with { Window = Moved(window) }
                    : type.Break,
            }))
            .WithOrders(order => order with
            {
                Windows = [.. order.Windows.Select(Moved)],
                Release = order.Release > 0 ? PutOff(order.Release) : 0,
            });
    }

    private Remedy? OfDistance()
    {
        var alone = problem.AllOrders.Select(order => problem.RoundTrip(order, day.Distance)).Where(double.IsFinite).ToList();
        var step = StepFor(alone.DefaultIfEmpty().Average());
        return Easing(
            Rules.MaxDistance, "The longest distance", Math.Ceiling(2 * alone.Sum() / step),
            steps => $"{Figure.Of(steps * step)} more",
            steps => WithEach(type => type with { MaxDistance = Larger(type.MaxDistance, steps * step) }));
    }

    // For what is all or nothing.
    private Remedy? Without(Rules rule, string subject, string change, Func<Instance> eased) =>
        Easing(rule, subject, most: 1, _ => change, steps => steps > 0 ? eased() : day);

    private IEnumerable<Remedy?> OfPins()
    {
        var pinned = day.Customers.Where(order => order.Pin is not null).ToList();
        return (pinned.Count <= MostTypesTried ? pinned.Chunk(1) : [[.. pinned]]).Select(some => Without(
            Rules.Pins, some is [var only] ? $"The pin of {Quote.Of(only.Id)} to {Quote.Of(Names.Of(day, only.Pin!))}"
                : "The pins",
            some.Length == 1 ? "taking it off" : "taking them off",
            () => day.WithOrders(order => some.Contains(order) ? order with { Pin = null } : order)));
    }

    private IEnumerable<Remedy?> OfRoad()
    {
        foreach (var skill in day.Customers.SelectMany(order => order.Skills).Distinct()
            .Where(skill => !day.VehicleTypes.All(type => type.Skills.Contains(skill))).Take(MostTypesTried))
        {
            yield return Without(Rules.Skills, $"The skill {Quote.Of(skill)}", "having it in every vehicle",
                () => WithEach(type => type with { Skills = [.. type.Skills.Union([skill])] }));
        }

        yield return Without(
            Rules.Break, "The breaks", "driving without them", () => WithEach(type => type with { Break = null }));
        yield return Without(
            Rules.Pickup, "The pickups", "leaving them", () => day.WithOrders(order => order with { Pickup = null }));
    }

    // Null if the day uses none of the rules, or no step can help. That fewer steps would not do is said only on a proof.
    private Remedy? Easing(Rules anyOf, string subject, double most, Func<double, string> change, Func<double, Instance> ease) =>
        most <= 0 || (anyOf != Rules.None && !problem.Uses(anyOf)) ? null : new(
            new(isWhole: true, byRatio: true), Floor: 1, most, ease, (plan, steps) => FewestSteps(plan, steps, ease),
            least => least is not { Enough: > 0 and double steps } ? null : $"{subject}: {change(steps)} would do" +
                (steps > 1 && least.IsExact ? $", and {change(steps - 1)} would not." : "."));

    // A plan counts for the steps that its trips need, which may be far fewer than it was allowed.
    private (double Steps, Plan Plan) FewestSteps(Plan plan, double steps, Func<double, Instance> ease)
    {
        var (tooFew, enough) = (-1.0, (Steps: steps, Plan: plan));
        while (enough.Steps - tooFew > 1)
        {
            var fewer = Math.Floor((tooFew + enough.Steps) / 2);
            (tooFew, enough) = Retimed(plan, ease(fewer)) is { } retimed ? (tooFew, (fewer, retimed)) : (fewer, enough);
        }

        return enough;
    }

    // The same trips on a tighter day: with their own sequences on the lines, or with such as are quickly found.
    private Plan? Retimed(Plan plan, Instance tighter)
    {
        var draft = problem.DraftOf(plan);
        Plan? With(Draft tried) =>
            tried.Timed(tighter)?.In(plan) is { } retimed && DayContext.IsValid(tighter, retimed) ? retimed : null;

        return !day.HasProducts
            ? With(draft)
                ?? (Draft.Of(draft.Trips, DaySchedule.Sequence(tighter, draft.Trips, effort: 0)) is { } other
                    ? With(other)
                    : null)
            : With(draft with { Batches = BatchProblem.BatchesOf(plan, tighter) })
                ?? With(draft with { Batches = BatchSchedule.FillFor(tighter, draft.Trips) });
    }
}
