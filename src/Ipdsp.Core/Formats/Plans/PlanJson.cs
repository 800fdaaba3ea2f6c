using System.Text.Json.Nodes;

namespace Ipdsp.Core.Formats;

/// <summary>
/// Reads and writes ipdsp-plan, in the lowest version that has its keys. Keys that it does not know are left to the programs that
/// added them.
/// </summary>
[Experimental(Unstable.Id)]
public static class PlanJson
{
    private const string Format = "ipdsp-plan/1";
    private const string DayFormat = "ipdsp-plan/2";
    private const string BatchFormat = "ipdsp-plan/3";

    public static string Write(Plan plan, string? timeUnit = null) => JsonLayout.Text(Document(plan, timeUnit));

    internal static JsonField Parse(InputFile file)
    {
        var root = JsonField.Parse(file);
        root.RequireFormat(Format, DayFormat, BatchFormat);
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
        LowerBound = root[IsOwnBound(root) ? "cost" : "lowerBound"].Number(),
        Seconds = root["seconds"].Number() ?? 0,
        Skipped = [.. root["skipped"].Items().Select(id => id.Scalar() ?? "")],
    };

    private static bool IsOwnBound(JsonField plan) =>
        plan["lowerBound"].Kind == JsonValueKind.Undefined && plan["status"].Choice(Choices.Status) == PlanStatus.Optimal;

    private static Plan Whole(JsonField plan) => WithoutRoutes(plan) with
    {
        Routes = [.. (plan["status"].Choice(Choices.Status) is PlanStatus.Infeasible or PlanStatus.NoSolution
            ? plan["routes"]
            : plan["routes"].Required()).Items()
            .Select(route => ReadRoute(route, isTerse: plan["format"].Text() == BatchFormat || !plan["batches"].IsMissing))],
        Batches = [.. plan["batches"].Items().Select(ReadBatch)],
        Breaks = [.. plan["breaks"].Items().Select(ReadBreak)],
        Now = plan["now"].Number(),
        Downtimes = [.. plan["downtimes"].Items().Select(ReadDowntime)],
        UsualCost = plan["usualCost"].Number(),
        Demands = plan["demands"].IsMissing ? null : plan["demands"].Items().DistinctBy(each => Name(each, "id"))
            .ToDictionary(each => Name(each, "id"),
                each => Load.Of([.. each["demand"].Items().Select(amount => amount.Number() ?? 0)])),
        Fallback = plan["fallback"].Kind == JsonValueKind.Object ? Whole(plan["fallback"]) : null,
    };

    private static JsonObject Document(Plan plan, string? timeUnit)
    {
        var isDay = plan.Skipped.Count > 0 || plan.Fallback is not null || plan.Routes.Any(route =>
            route is not { Vehicle: null, VehicleType: null } || route.Stops.Any(stop => stop.Line is not null));
        var hasBatches = plan.Batches.Count > 0 || (plan.Fallback ?? plan).Routes.SelectMany(route => route.Stops)
            .Any(stop => stop.Items.Count > 0 || double.IsNaN(stop.ProductionStart + stop.Age));
        return new JsonObject
        {
            ["format"] = hasBatches || (plan.Fallback ?? plan).Breaks.Count > 0 || plan.Now is not null ? BatchFormat
                : isDay ? DayFormat : Format,
            ["instance"] = plan.Instance,
            ["method"] = plan.Method,
            ["seed"] = plan.Seed,
            ["status"] = Choices.WordFor(plan.Status),
            ["reason"] = plan.Reason,
            ["cost"] = plan.Cost,
            ["lowerBound"] = plan.LowerBound,
            ["seconds"] = Math.Round(plan.Seconds, 6),
            ["timeUnit"] = timeUnit,
            ["now"] = plan.Now,
            ["downtimes"] = plan.Downtimes.Count > 0 ? new JsonArray([.. plan.Downtimes.Select(WriteDowntime)]) : null,
            ["usualCost"] = plan.UsualCost < double.PositiveInfinity ? plan.UsualCost : null,
            ["skipped"] = isDay ? new JsonArray([.. plan.Skipped]) : null,
            ["batches"] = hasBatches ? new JsonArray([.. plan.Batches.Select(WriteBatch)]) : null,
            ["routes"] = new JsonArray([.. plan.Routes.Select(WriteRoute)]),
            ["breaks"] = plan.Breaks.Count > 0 ? new JsonArray([.. plan.Breaks.Select(WriteBreak)]) : null,
            ["demands"] = plan.Demands is null ? null : new JsonArray([.. plan.Demands.Select(WriteDemand)]),
            ["fallback"] = plan is { Cost: null, Fallback: { } fallback } ? Document(fallback, timeUnit) : null,
        }.Optional("reason", "timeUnit", "now", "downtimes", "usualCost", "skipped", "batches", "breaks", "demands", "fallback");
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
        ["productionStart"] = Stated(stop.ProductionStart),
        ["arrival"] = stop.Arrival,
        ["age"] = Stated(stop.Age),
        ["items"] = stop.Items.Count == 0 ? null : new JsonArray([.. stop.Items.Select(WritePortion)]),
    }.Optional("line", "productionStart", "age", "items");

    private static double? Stated(double time) => double.IsNaN(time) ? null : time;

    private static JsonObject WritePortion(Portion portion) =>
        new JsonObject { ["product"] = portion.Product, ["batch"] = portion.Batch, ["quantity"] = portion.Quantity }
            .Optional("batch");

    private static JsonObject WriteDemand(KeyValuePair<string, Load> order) =>
        new() { ["id"] = order.Key, ["demand"] = new JsonArray([.. order.Value]) };

    private static JsonObject WriteDowntime(Downtime downtime) => new JsonObject
    {
        ["vehicleType"] = downtime.Vehicle?.Type,
        ["vehicle"] = downtime.Vehicle?.Number,
        ["line"] = downtime.Line,
        ["from"] = downtime.From,
        ["until"] = downtime.IsLoss ? null : downtime.Until,
    }.Optional("vehicleType", "vehicle", "line", "until");

    private static Downtime ReadDowntime(JsonField downtime) =>
        new(Time(downtime, "from"), downtime["until"].Number() ?? double.PositiveInfinity)
        {
            Line = downtime["line"].Whole(1),
            Vehicle = downtime["line"].IsMissing ? new(downtime["vehicleType"].Scalar(), Count(downtime, "vehicle")) : null,
        };

    private static JsonObject WriteBatch(Batch batch) => new JsonObject
    {
        ["id"] = batch.Id,
        ["product"] = batch.Product,
        ["line"] = batch.Line,
        ["start"] = batch.Start,
        ["quantity"] = batch.Quantity,
        ["wasted"] = batch.Wasted > 0 ? batch.Wasted : null,
    }.Optional("wasted");

    private static JsonObject WriteBreak(DriverBreak taken) =>
        new JsonObject { ["vehicleType"] = taken.VehicleType, ["vehicle"] = taken.Vehicle, ["start"] = taken.Start }
            .Optional("vehicleType");

    private static DriverBreak ReadBreak(JsonField taken) =>
        new(taken["vehicleType"].Scalar(), Count(taken, "vehicle"), Time(taken, "start"));

    private static Batch ReadBatch(JsonField batch) =>
        new(Count(batch, "id"), Name(batch, "product"), Count(batch, "line"), Time(batch, "start"), Count(batch, "quantity"))
        {
            Wasted = batch["wasted"].Whole(0) ?? 0,
        };

    private static Portion ReadPortion(JsonField item) =>
        new(Name(item, "product"), item["batch"].Whole(), Count(item, "quantity"));

    private static Route ReadRoute(JsonField route, bool isTerse) =>
        new(Time(route, "departure"), [.. Stops(route).Select(stop => ReadStop(stop, isTerse))])
        {
            VehicleType = route["vehicleType"].Scalar(),
            Vehicle = route["vehicle"].Whole(),
        };

    // From version 3 on, a stop need not state what can be worked out, or what its batches say.
    private static Delivery ReadStop(JsonField stop, bool isTerse)
    {
        double Derived(string key) => isTerse ? stop[key].Number() ?? double.NaN : Time(stop, key);
        return new(Name(stop, "id"), Derived("productionStart"), Time(stop, "arrival"), Derived("age"))
        {
            Line = stop["line"].Whole(),
            Items = [.. stop["items"].Items().Select(ReadPortion)],
        };
    }

    private static IReadOnlyList<JsonField> Stops(JsonField route) => Member(route, "stops").Items();

    // Without times, a route may be just its stops, and a stop just its id.
    private static IReadOnlyList<JsonField> BareStops(JsonField route) =>
        route.Kind == JsonValueKind.Array ? route.Items() : Stops(route);

    private static string BareId(JsonField stop) =>
        stop.Kind is JsonValueKind.String or JsonValueKind.Number ? stop.Scalar()! : Name(stop, "id");

    private static string Name(JsonField owner, string key) => Member(owner, key).Scalar() ?? "";

    private static int Count(JsonField owner, string key) => Member(owner, key).Whole() ?? 0;

    private static double Time(JsonField owner, string key) => Member(owner, key).Number() ?? 0;

    private static JsonField Member(JsonField owner, string key) => owner.RequiredObject()[key].Required();
}
