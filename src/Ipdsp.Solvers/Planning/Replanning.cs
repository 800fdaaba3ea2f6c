using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Ipdsp.Core.Formats;

namespace Ipdsp.Solvers;

/// <summary>What a planner says, in their own words, of how to go on from an earlier plan.</summary>
/// <param name="Now">On the clock, or since the day began.</param>
/// <param name="Lost">Names of vehicles and lines.</param>
/// <param name="Late">Each as NAME=DURATION.</param>
/// <param name="Kept">Names of trips, or of vehicles for all of theirs, or "all".</param>
[Experimental(Unstable.Id)]
public sealed partial record Replanning(
    string? Now, IReadOnlyList<string> Lost, IReadOnlyList<string> Late, IReadOnlyList<string> Kept)
{
    private const int OrdersPerSecond = 150;
    private const int OvertimeFactor = 3;

    /// <summary>Whoever plans from a sheet thinks by the clock, so that 630 may mean 06:30.</summary>
    public bool IsForSheet { get; init; }

    /// <summary>With the default time limit. Someone is waiting on the phone, and most of the plan stands.</summary>
    public static SolveOptions Prompt(SolveOptions options, Instance day)
    {
        var limit = TimeSpan.FromSeconds(Math.Clamp(day.Customers.Count / (double)OrdersPerSecond, 1, 10));
        return options with { TimeLimit = limit, Overtime = OvertimeFactor * limit };
    }

    /// <summary>
    /// The day and the options to solve with. A stop that was moved in a workbook is pinned to its new vehicle.
    /// </summary>
    /// <exception cref="InputException">A name or a time makes no sense for this day and plan.</exception>
    public (Instance Day, SolveOptions Options) Apply(
        Instance day, GivenPlan given, SolveOptions options, Action<string> warn, CancellationToken cancellation)
    {
        var written = given.Unedited ?? given.Plan.Fallback ?? given.Plan;
        if (Now is not null && !given.HasOwnTimes && given.Unedited is null)
        {
            throw new InputException("--now needs the earlier plan with its times. Give its JSON file or its workbook.");
        }

        var now = Now is null ? default(double?) : Moment(day, written);
        var start = given.Plan;
        if (given.Unedited is not null)
        {
            (day, start) = Edited(day, start, written, now, warn, cancellation);
            options = options with
            {
                ChangesLittle = !ReferenceEquals(start, given.Plan)
                && options.Method is "auto" or "search"
            };
        }

        return (day, options with
        {
            Start = start,
            Now = now,
            Incidents = [.. Lost.Select(name => new Incident(name)), .. Late.Select(text => Delay(text, day))],
            Keep = [.. Kept.SelectMany(name => Trips(name, day, Past.Numbered(start.Fallback ?? start))).Distinct()],
        });
    }

    private static (Instance, Plan) Edited(
        Instance day, Plan edited, Plan written, double? now, Action<string> warn, CancellationToken cancellation)
    {
        static Dictionary<string, VehicleId?> Vehicles(Instance day, Plan plan) => new PlannedDay(day, Past.Numbered(plan)).Trips
            .SelectMany(trip => trip.Stops, (trip, stop) => (stop.Order.Id, trip.Vehicle)).DistinctBy(stop => stop.Id)
            .ToDictionary();
        var (before, after) = (Vehicles(day, written), Vehicles(day, edited));
        var open = day.WithOrders(order => after.ContainsKey(order.Id) ? order : order with { SkipCost = order.SkipCost ?? 0 });
        var (timed, obstacle) = EditedPlan.Retime(open, edited.Routes, written, now, cancellation);
        if (timed is null)
        {
            var cause = $"The workbook cannot be followed as it was edited. {obstacle!.Undecided ?? obstacle.Faults[0]}";
            warn((now ?? written.Now) is null ? $"{cause} The search mends that, and may undo your changes."
                : throw new InputException(cause));
            return (day, edited);
        }

        if (before.Keys.Except(after.Keys).Select(id => Quote.Of(id)).ToList() is [_, ..] dropped)
        {
            warn($"On no driver's sheet, but still among the orders, and so planned anew: {Prose.List(dropped)}.");
        }

        var moved = after.Where(stop => before.GetValueOrDefault(stop.Key) != stop.Value).ToDictionary();
        if (moved.Count > 0)
        {
            warn($"Moved in the workbook, and so pinned there: {Prose.List([.. moved.Keys.Select(id => Quote.Of(id))])}.");
        }

        return (day.WithOrders(order => order with { Pin = moved.GetValueOrDefault(order.Id) ?? order.Pin }),
            timed with { Demands = written.Demands });
    }

    private static Incident Delay(string text, Instance day) =>
        text.LastIndexOf('=') is > 0 and var at
            ? new(text[..at].Trim(), TypedMoment.Length("The delay in --late", text[(at + 1)..].Trim(), day))
            : throw new InputException($"--late must be NAME=DURATION, such as \"Van 2=20min\", but is {Quote.Of(text)}.");

    private static IEnumerable<Route> Trips(string name, Instance day, Plan plan)
    {
        var (whole, match) = (Names.FindVehicle(day.VehicleTypes, name), TripName().Match(name));
        if (whole is null && name.Equals("all", StringComparison.OrdinalIgnoreCase))
        {
            return plan.Routes;
        }

        var vehicle = whole ?? (match.Success ? Names.FindVehicle(day.VehicleTypes, match.Groups[1].Value) : null)
            ?? throw new InputException(
                $"--keep: There is no trip or vehicle {Quote.Of(name)}. "
                    + $"{Spelling.Suggest(name, Names.OfFleet(day.VehicleTypes))}");
        var own = plan.Routes.Where(route => day.InFleet(new(route.VehicleType, route.Vehicle!.Value)) == vehicle)
            .OrderBy(route => route.Departure).ToList();
        var chosen = whole is not null ? own : [.. own.Where((_, index) => $"{index + 1}" == match.Groups[2].Value)];
        return chosen.Count > 0 ? chosen : throw new InputException(
            $"--keep {Quote.Of(name)}: {Quote.Of(Names.Of(day, vehicle))} has {Prose.Count(own.Count, "trip")} in the "
                + "earlier plan.");
    }

    [GeneratedRegex(@"^(.*?)[,\s]+trip\s*([0-9]+)\s*$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex TripName();

    private double Moment(Instance day, Plan earlier)
    {
        var end = earlier.Routes.SelectMany(route => route.Stops, (_, stop) => stop.Arrival)
            .Concat(day.Customers.Select(order => order.Window?.Until ?? 0)).Where(double.IsFinite).Max(time => (double?)time);
        var now = TypedMoment.Parse("--now", Now!, day, end ?? 0, IsForSheet);
        return now >= 0 ? now : throw new InputException(
            $"--now {Now} is before the day begins, at {Notation.Of(day).Moment(0)}. To change little, give that time.");
    }
}
