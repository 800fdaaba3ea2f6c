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
    private readonly double pace;
    private readonly List<CostRates> rates;

    public VroomTravel(JsonField root, InputFile file, InstanceOptions options)
    {
        (this.root, this.file, this.options) = (root, file, options);
        (jobs, vehicles) = (root["jobs"].Items(), root["vehicles"].Items());
        own = root["matrices"][vehicles[0]["profile"].Text() ?? "car"];
        durations = own["durations"].IsMissing ? root["matrix"] : own["durations"];
        pace = vehicles[0]["speed_factor"].Number(factor => factor is > 0 and <= 5, "must be above 0 and at most 5") ?? 1;
        rates = [.. vehicles.Select(vehicle => RatesOf(vehicle["costs"]))];
    }

    public bool HasMatrices => !(durations.IsMissing && own["distances"].IsMissing && own["costs"].IsMissing);

    public string? CostUnit => !own["costs"].IsMissing ? null : BaseRates == Standard ? "s" : Notation.AnyMoney;

    private CostRates BaseRates => rates.Find(each => !each.IsFree) ?? rates[0];

    /// <summary>The options less those that this has used.</summary>
    public static InstanceOptions Unused(InstanceOptions options) =>
        options with { Speed = null, Matrix = null, Distances = null, MatrixUnits = [] };

    /// <param name="positions">By node.</param>
    /// <param name="speedMatters">Whether a rule on time, or a cost that is not of driving, makes the plan depend on it.</param>
    /// <param name="others">The files that the options name.</param>
    /// <returns>With the times and the costs, how many times those costs each vehicle has.</returns>
    public (Travel Times, Travel Costs, List<double> Factors) Read(
        Point?[] positions, bool speedMatters, IReadOnlyDictionary<string, InputFile> others)
    {
        string[] ids = ["plant", .. jobs.Select(job => job["id"].Scalar()!)];
        var places = new Places(
            [.. ids.Select((id, node) => new Place(id, node, positions[node], [id]))], [], isOnGlobe: true, plantLabel: null);
        var (tables, speed, basis) = (Tables(places, others), options.Speed, BaseRates);
        var unlike = vehicles.Where((_, index) => !rates[index].IsMultipleOf(basis)).ToList();
        if (tables.Count == 0 && !places.AreAllPlaced)
        {
            throw file.Fault("There are no matrices, so the vehicles need a start and each job a location.");
        }

        if (tables.Count == 0 && speed is null && !speedMatters && unlike.Count == 0)
        {
            file.Warn(
                $"There are no matrices, so travel is as the crow flies at {AssumedSpeed} km/h. Give --speed, or --matrix.");
            speed = AssumedSpeed;
        }

        if (speed is not null && options.Matrix is null && !durations.IsMissing)
        {
            file.Warn("--speed has no effect, since the file's own matrix says how long travel takes.");
        }

        // At one speed a kilometre is a fixed time, so any two rates are in proportion. By a table of times they are not.
        if (tables.Exists(table => !table.IsDistance))
        {
            unlike.ForEach(vehicle => VroomKeys.Refuse(
                vehicle["costs"], "costs per km and per hour in another proportion than the others', beside a table of times"));
            root.ThrowIfFaulty();
        }

        var travel = new SheetTravel(file, places, options with { Speed = speed * pace }, planeUnit: null).From(tables, basis);
        var costs = own["costs"].IsMissing ? travel.Costs!
            : Travel.Adopt(Table(places, own["costs"], "s", 1).Entries, places.Count);
        return (travel.Times, costs, rates.ConvertAll(each => each.Over(basis, each.IsMultipleOf(basis) ? null : travel.Speed)));
    }

    // A matrix of costs is the whole cost of driving. VROOM refuses a rate per hour beside it, and drops one per km.
    private CostRates RatesOf(JsonField costs)
    {
        var stated = new CostRates(costs["per_km"].Amount() ?? 0, costs["per_hour"].Amount() ?? Standard.PerHour);
        if (!own["costs"].IsMissing && stated.PerHour != Standard.PerHour)
        {
            costs["per_hour"].Fault($"A cost per hour cannot stand beside {own["costs"].Path}. Remove one of them.");
        }

        return own["costs"].IsMissing ? stated : Standard;
    }

    // A table that an option names replaces the file's own. The vehicles' speed_factor holds for either.
    private List<TravelTable> Tables(Places places, IReadOnlyDictionary<string, InputFile> others)
    {
        var tables = TravelFiles.Read(options, others, places);
        tables.FindAll(table => !table.IsDistance).ForEach(table => table.SpeedUp(pace));
        if (!durations.IsMissing && !tables.Exists(table => !table.IsDistance))
        {
            tables.Add(Table(places, durations, "s", 60 * pace));
        }

        if (!own["distances"].IsMissing && !tables.Exists(table => table.IsDistance))
        {
            tables.Add(Table(places, own["distances"], "m", 1000));
        }

        return tables;
    }

    private TravelTable Table(Places places, JsonField matrix, string unit, double divisor)
    {
        var rows = matrix.Items();
        if (jobs.Count > Limits.CustomersWithMatrix)
        {
            throw file.Fault(Refusals.MatrixTooLarge);
        }

        int[] indices = [.. jobs.Select(job => job["location_index"]).Prepend(vehicles[0]["start_index"])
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
