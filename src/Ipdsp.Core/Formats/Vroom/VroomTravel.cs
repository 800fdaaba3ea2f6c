using Ipdsp.Core.Formats.Sheets;

namespace Ipdsp.Core.Formats.Vroom;

/// <summary>
/// The travel of a VROOM input: its own matrices, or where it leaves that to a routing server, the user's options.
/// </summary>
internal sealed class VroomTravel
{
    // Where the speed only scales the cost of every plan, any will do.
    private const double AssumedSpeed = 30;

    // VROOM's default, by which cost is seconds of driving.
    private static readonly CostRates Standard = new(0, 3600);

    private readonly JsonField root;
    private readonly InputFile file;
    private readonly InstanceOptions options;
    private readonly IReadOnlyList<JsonField> jobs;
    private readonly IReadOnlyList<JsonField> vehicles;
    private readonly JsonField own;
    private readonly JsonField durations;
    private readonly List<double> paces;
    private readonly List<CostRates> rates;
    private Travel? ownCosts;

    public VroomTravel(JsonField root, InputFile file, InstanceOptions options)
    {
        (this.root, this.file, this.options) = (root, file, options);
        (jobs, vehicles) = (root["jobs"].Items(), root["vehicles"].Items());
        own = root["matrices"][vehicles[0]["profile"].Text() ?? "car"];
        durations = own["durations"].IsMissing ? root["matrix"] : own["durations"];
        paces = [.. vehicles.Select(vehicle =>
            vehicle["speed_factor"].Number(factor => factor is > 0 and <= 5, "must be above 0 and at most 5") ?? 1)];
        rates = [.. vehicles.Zip(paces, (vehicle, pace) => RatesOf(vehicle["costs"], pace / paces[0]))];
    }

    public bool HasMatrices => !(durations.IsMissing && own["distances"].IsMissing && own["costs"].IsMissing);

    public string? CostUnit => !own["costs"].IsMissing ? null : BaseRates == Standard ? "s" : Notation.AnyMoney;

    private CostRates BaseRates => rates.Find(each => !each.IsFree) ?? rates[0];

    /// <summary>The options less those that this has used.</summary>
    public static InstanceOptions Unused(InstanceOptions options) =>
        options with { Speed = null, Matrix = null, Distances = null, MatrixUnits = [], Roads = null };

    /// <summary>The roads as the first vehicle drives them.</summary>
    /// <param name="firsts">For each plant, a vehicle that starts there.</param>
    /// <param name="positions">By node.</param>
    /// <param name="speedMatters">Whether a rule on time, or a cost that is not of driving, makes the plan depend on it.</param>
    /// <param name="others">The files that the options name.</param>
    public SheetTravel Read(
        IReadOnlyList<JsonField> firsts, Point?[] positions, bool speedMatters, IReadOnlyDictionary<string, InputFile> others)
    {
        string[] ids = [.. firsts.Select((_, plant) => firsts.Count == 1 ? "plant" : $"plant {plant + 1}"),
            .. jobs.Select(job => job["id"].Scalar()!)];
        var places = new Places(
            [.. ids.Select((id, node) => new Place(id, node, positions[node], [id]))], [], isOnGlobe: true, plantLabel: null)
        {
            Plants = firsts.Count,
        };
        var (tables, speed, basis) = (Tables(places, firsts, others), options.Speed, BaseRates);
        var unlike = vehicles.Where((_, index) => !rates[index].IsMultipleOf(basis)).ToList();
        if (tables.Count == 0 && !places.AreAllPlaced)
        {
            throw file.Fault("There are no matrices, so the vehicles need a start and each job a location.");
        }

        var isFetched =
            options.Roads is { } server && FetchedRoads.AreWanted(server, file, true, tables.Count > 0, speed is not null);
        if (!isFetched && tables.Count == 0 && speed is null && !speedMatters && unlike.Count == 0)
        {
            file.Warn(
                $"There are no matrices, so travel is as the crow flies at {AssumedSpeed} km/h. "
                    + "Give --speed, --matrix or --osrm.");
            speed = AssumedSpeed;
        }

        if (speed is not null && options.Matrix is null && !durations.IsMissing)
        {
            file.Warn("--speed has no effect, since the file's own matrix says how long travel takes.");
        }

        // At one speed a kilometre is a fixed time, so any two rates are in proportion. By a table of times they are not.
        if (isFetched || tables.Exists(table => !table.IsDistance))
        {
            unlike.ForEach(vehicle => VroomKeys.Refuse(
                vehicle["costs"],
                "costs per km and per hour in another proportion to its speed than the others', beside a table of times"));
            root.ThrowIfFaulty();
        }

        ownCosts = own["costs"].IsMissing
            ? null
            : Travel.Adopt(Table(places, firsts, own["costs"], "s", 1).Entries, places.Count);
        return new SheetTravel(file, places, options with { Speed = speed * paces[0] }, planeUnit: null) { Pace = paces[0] }
            .From(tables, basis);
    }

    public Travel CostsOn(SheetTravel roads) => ownCosts ?? roads.Costs!;

    /// <summary>The vehicles with how much faster and dearer each is than the roads say.</summary>
    /// <param name="speed">In km/h, if every time is a distance at one speed.</param>
    public List<Fleet> Driving(List<Fleet> fleet, double? speed) => [.. fleet.Select((type, index) => type with
    {
        SpeedFactor = paces[index] / paces[0],
        CostFactor = rates[index].Over(BaseRates, rates[index].IsMultipleOf(BaseRates) ? null : speed),
    })];

    // A matrix of costs is the whole cost of driving. VROOM refuses a rate per hour beside it, and drops one per km.
    private CostRates RatesOf(JsonField costs, double pace)
    {
        var stated = new CostRates(costs["per_km"].Amount() ?? 0, costs["per_hour"].Amount() ?? Standard.PerHour);
        if (!own["costs"].IsMissing && stated.PerHour != Standard.PerHour)
        {
            costs["per_hour"].Fault($"A cost per hour cannot stand beside {own["costs"].Path}. Remove one of them.");
        }

        return own["costs"].IsMissing ? stated with { PerHour = stated.PerHour / pace } : Standard;
    }

    // A table that an option names replaces the file's own. The vehicles' speed_factor holds for either.
    private List<TravelTable> Tables(
        Places places, IReadOnlyList<JsonField> firsts, IReadOnlyDictionary<string, InputFile> others)
    {
        var tables = TravelFiles.Read(options, others, places);
        tables.FindAll(table => !table.IsDistance).ForEach(table => table.SpeedUp(paces[0]));
        if (!durations.IsMissing && !tables.Exists(table => !table.IsDistance))
        {
            tables.Add(Table(places, firsts, durations, "s", 60 * paces[0]));
        }

        if (!own["distances"].IsMissing && !tables.Exists(table => table.IsDistance))
        {
            tables.Add(Table(places, firsts, own["distances"], "m", 1000));
        }

        return tables;
    }

    private TravelTable Table(Places places, IReadOnlyList<JsonField> firsts, JsonField matrix, string unit, double divisor)
    {
        var rows = matrix.Items();
        if (jobs.Count > Limits.CustomersWithMatrix)
        {
            throw file.Fault(Refusals.MatrixTooLarge);
        }

        int[] indices = [.. firsts.Select(vehicle => vehicle["start_index"]).Concat(jobs.Select(job => job["location_index"]))
            .Select(index => index.Required().Whole(0, rows.Count - 1) ?? 0)];
        root.ThrowIfFaulty();
        var table = new TravelTable($"{file.Name}, {matrix.Path}", file, places, TravelUnit.Named(unit)!);
        var row = new double[rows.Count];
        foreach (var (from, index) in indices.Index())
        {
            rows[index].CopyRow(row);
            for (var to = 0; to < indices.Length; to++)
            {
                table[from, to] = row[indices[to]] / divisor;
            }
        }

        root.ThrowIfFaulty();
        return table;
    }
}
