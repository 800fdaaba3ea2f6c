using Ipdsp.Core.Formats.Sheets;

namespace Ipdsp.Core.Formats.Vroom;

/// <summary>
/// The travel of a VROOM input: its own matrices, or where it leaves that to a routing server, the user's options.
/// </summary>
internal sealed class VroomTravel(JsonField root, InputFile file, JsonField vehicle, IReadOnlyList<JsonField> jobs)
{
    // With no rule on time, the speed changes the cost of a plan but hardly the plan.
    private const double AssumedSpeed = 30;

    /// <summary>VROOM's default, by which cost is seconds of driving.</summary>
    public static CostRates Standard { get; } = new(0, 3600);

    public (Travel Times, Travel Costs) Read(
        Point?[] positions, CostRates rates, bool isTimed, InstanceOptions options, IReadOnlyDictionary<string, InputFile> others)
    {
        var own = root["matrices"][vehicle["profile"].Text() ?? "car"];
        var durations = own["durations"].IsMissing ? root["matrix"] : own["durations"];
        var pace = vehicle["speed_factor"].Number(factor => factor > 0, "must be above 0") ?? 1;
        string[] ids = ["plant", .. jobs.Select(job => job["id"].Scalar()!)];
        var places = new Places(
            [.. ids.Select((id, node) => new Place(id, node, positions[node], [id]))], [], isOnGlobe: true, plantLabel: null);
        List<TravelTable> tables =
            durations.IsMissing ? TravelFiles.Read(options, others, places) : [Table(durations, "s", 60 * pace)];
        tables.AddRange(own["distances"].IsMissing ? [] : [Table(own["distances"], "m", 1000)]);
        if (tables.Count == 0 && !places.AreAllPlaced)
        {
            throw file.Fault("There are no matrices, so the vehicles need a start and each job a location.");
        }

        if (tables.Count == 0 && options.Speed is null && !isTimed)
        {
            file.Warn(
                $"There are no matrices, so travel is as the crow flies at {AssumedSpeed} km/h. Give --speed, or --matrix.");
            options = options with { Speed = AssumedSpeed };
        }

        var travel = new SheetTravel(file, places, options, planeUnit: null).From(tables, rates);
        return (travel.Times, own["costs"].IsMissing ? travel.Costs!
            : Travel.Adopt(Table(own["costs"], "s", 1).Entries, places.Count));
    }

    private TravelTable Table(JsonField matrix, string unit, double divisor)
    {
        var rows = matrix.Items();
        if (jobs.Count > Limits.CustomersWithMatrix)
        {
            throw file.Fault(Refusals.MatrixTooLarge);
        }

        int[] indices = [.. jobs.Select(job => job["location_index"]).Prepend(vehicle["start_index"])
            .Select(index => index.Required().Whole(0, rows.Count - 1) ?? 0)];
        root.ThrowIfFaulty();
        var (entries, row) = (new double[indices.Length * indices.Length], new double[rows.Count]);
        foreach (var (from, index) in indices.Index())
        {
            InstanceJsonReader.CopyRow(rows[index], row);
            for (var to = 0; to < indices.Length; to++)
            {
                entries[(from * indices.Length) + to] = row[indices[to]] / divisor;
            }
        }

        root.ThrowIfFaulty();
        return new($"{file.Name}, {matrix.Path}", file, entries, TravelUnit.Named(unit)!);
    }
}
