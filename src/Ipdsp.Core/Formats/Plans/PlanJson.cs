using System.Text.Json.Nodes;

namespace Ipdsp.Core.Formats;

/// <summary>
/// Reads and writes ipdsp-plan/1, and /2 where one of its keys is used. Keys that it does not know are left to the programs that
/// added them.
/// </summary>
[Experimental(Unstable.Id)]
public static class PlanJson
{
    private const string Format = "ipdsp-plan/1";
    private const string DayFormat = "ipdsp-plan/2";

    public static string Write(Plan plan, string? timeUnit = null) => JsonLayout.Text(Document(plan, timeUnit));

    internal static JsonField Parse(InputFile file)
    {
        var root = JsonField.Parse(file);
        root.RequireFormat(Format, DayFormat);
        return root;
    }

    internal static Plan Read(JsonField root)
    {
        var plan = Whole(root);
        root.ThrowIfFaulty();
        return plan;
    }

    /// <summary>The routes, if the plan is one typed without any times; otherwise null.</summary>
    internal static IReadOnlyList<BareRoute>? BareRoutes(JsonField root)
    {
        var routes = root["routes"].Items();
        var isBare = routes.Count > 0 && routes.All(route => route["departure"].IsMissing && BareStops(route).All(
            stop => stop["productionStart"].IsMissing && stop["arrival"].IsMissing && stop["age"].IsMissing));
        return !isBare ? null : [.. routes.Select(route =>
            new BareRoute([.. BareStops(route).Select(BareId)], route["vehicleType"].Scalar(), route["vehicle"].Whole(1)))];
    }

    internal static Plan WithoutRoutes(JsonField root) => new()
    {
        Instance = root["instance"].Scalar() ?? "",
        Method = root["method"].Text() ?? "",
        Seed = root["seed"].Whole() ?? 0,
        Status = root["status"].Choice(Choices.Status) ?? PlanStatus.Feasible,
        Reason = root["reason"].Text(),
        Cost = root["cost"].Number(),
        LowerBound = root["lowerBound"].Number(),
        Seconds = root["seconds"].Number() ?? 0,
        Skipped = [.. root["skipped"].Items().Select(id => id.Scalar() ?? "")],
    };

    private static Plan Whole(JsonField plan) => WithoutRoutes(plan) with
    {
        Routes = [.. (plan["status"].Choice(Choices.Status) is PlanStatus.Infeasible or PlanStatus.NoSolution
            ? plan["routes"]
            : plan["routes"].Required()).Items().Select(ReadRoute)],
        Fallback = plan["fallback"].Kind == JsonValueKind.Object ? Whole(plan["fallback"]) : null,
    };

    private static JsonObject Document(Plan plan, string? timeUnit)
    {
        var isDay = plan.Skipped.Count > 0 || plan.Fallback is not null || plan.Routes.Any(route =>
            route is not { Vehicle: null, VehicleType: null } || route.Stops.Any(stop => stop.Line is not null));
        return new JsonObject
        {
            ["format"] = isDay ? DayFormat : Format,
            ["instance"] = plan.Instance,
            ["method"] = plan.Method,
            ["seed"] = plan.Seed,
            ["status"] = Choices.WordFor(plan.Status),
            ["reason"] = plan.Reason,
            ["cost"] = plan.Cost,
            ["lowerBound"] = plan.LowerBound,
            ["seconds"] = Math.Round(plan.Seconds, 6),
            ["timeUnit"] = timeUnit,
            ["skipped"] = isDay ? new JsonArray([.. plan.Skipped]) : null,
            ["routes"] = new JsonArray([.. plan.Routes.Select(WriteRoute)]),
            ["fallback"] = plan is { Cost: null, Fallback: { } fallback } ? Document(fallback, timeUnit) : null,
        }.Optional("reason", "timeUnit", "skipped", "fallback");
    }

    private static JsonObject WriteRoute(Route route) => new JsonObject
    {
        ["vehicleType"] = route.VehicleType,
        ["vehicle"] = route.Vehicle,
        ["departure"] = route.Departure,
        ["stops"] = new JsonArray([.. route.Stops.Select(WriteStop)]),
    }.Optional("vehicleType", "vehicle");

    private static JsonObject WriteStop(Delivery stop) => new JsonObject
    {
        ["id"] = stop.Id,
        ["line"] = stop.Line,
        ["productionStart"] = stop.ProductionStart,
        ["arrival"] = stop.Arrival,
        ["age"] = stop.Age,
    }.Optional("line");

    private static Route ReadRoute(JsonField route) => new(Time(route, "departure"), [.. Stops(route).Select(ReadStop)])
    {
        VehicleType = route["vehicleType"].Scalar(),
        Vehicle = route["vehicle"].Whole(),
    };

    private static Delivery ReadStop(JsonField stop) =>
        new(Id(stop), Time(stop, "productionStart"), Time(stop, "arrival"), Time(stop, "age")) { Line = stop["line"].Whole() };

    private static IReadOnlyList<JsonField> Stops(JsonField route) => Member(route, "stops").Items();

    // Without times, a route may be just its stops, and a stop just its id.
    private static IReadOnlyList<JsonField> BareStops(JsonField route) =>
        route.Kind == JsonValueKind.Array ? route.Items() : Stops(route);

    private static string BareId(JsonField stop) =>
        stop.Kind is JsonValueKind.String or JsonValueKind.Number ? stop.Scalar()! : Id(stop);

    private static string Id(JsonField stop) => Member(stop, "id").Scalar() ?? "";

    private static double Time(JsonField owner, string key) => Member(owner, key).Number() ?? 0;

    private static JsonField Member(JsonField owner, string key) => owner.RequiredObject()[key].Required();
}
