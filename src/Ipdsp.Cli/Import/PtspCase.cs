using System.Globalization;

namespace Ipdsp.Cli.Import;

/// <summary>
/// An instance in which each plant has one line and one truck, and how it is read from the files of Horváth (2024).
/// </summary>
/// <param name="Layout">The name of its list of places, with hyphens.</param>
/// <param name="Rate">The units that a line makes in a unit of time.</param>
internal sealed record PtspCase(string Layout, int Capacity, int Lifespan, int Rate)
{
    public string Name => $"{Layout}-Q{Capacity}-B{Lifespan}-r{Rate}";

    public string InstanceName => $"instance_{Layout.Replace('-', '_')}.json";

    public string SolutionName => $"sol_{Name.Replace('-', '_')}.json";

    /// <summary>Reads a <see cref="Name"/>.</summary>
    public static PtspCase Named(string name)
    {
        var parts = name.Split('-');
        var figures = Array.ConvertAll(parts[^3..], part => int.Parse(part[1..], CultureInfo.InvariantCulture));
        return new(string.Join('-', parts[..^3]), figures[0], figures[1], figures[2]);
    }

    /// <summary>
    /// Reads a list of places, the plants first. With one plant, distances have two decimals, as in Horváth's evaluator.
    /// </summary>
    public Instance ReadInstance(SourceFile file)
    {
        var root = JsonField.Parse(file.Input).Required();
        List<Customer> places = [.. root.Items().Select(ReadPlace)];
        root.ThrowIfFaulty();
        if (places.FindIndex(place => place.Demand is not [0]) is not (> 0 and var plants))
        {
            throw file.Fault("The list must start with the plant, whose demand is 0, and go on with the customers.");
        }

        var (truck, customers) = (new Fleet(Capacity, Count: 1) { Trips = null }, places[plants..]);
        var sites = places[..plants].Select((place, index) => new Plant(place.Position) { Id = $"P{index + 1}" }).ToList();
        var day = plants == 1
            ? new Instance(Name, customers, truck, Lifespan, places[0].Position,
                DistanceMatrix.Of(places[0].Position!.Value, customers, distance => Math.Round(distance, 2)))
            : new Instance(Name, customers, truck, Lifespan, plants: sites,
                production: new(sites.Select(site => new LineType($"line {site.Id}") { Plant = site.Id })))
            {
                VehicleTypes = [.. sites.Select(site => truck with { Name = $"truck {site.Id}", Plant = site.Id })],
            };
        return day.WithAgeFrom(AgeFrom.BatchEnd).WithObjective(Objective.Makespan);
    }

    /// <summary>Reads each truck's trips in their order, and has the checker work out their makespan.</summary>
    public static Verdict ReadSolution(SourceFile file, Instance instance)
    {
        var root = JsonField.Parse(file.Input).Required();
        List<string> routes = [.. (instance.Plants.Count == 1 ? [root] : root.Items()).Select((truck, plant) =>
            $"Route #{plant + 1}: " + string.Join(
                $" {plant} ", truck.Items().Select(trip => string.Join(' ', trip.Items().Select(stop => stop.Whole(1))))))];
        root.ThrowIfFaulty();
        var plan = file with { Content = Encoding.UTF8.GetBytes(string.Join('\n', routes)) };
        return plan.CheckPlan(instance, InstanceFormat.Json, statesCost: false);
    }

    private Customer ReadPlace(JsonField place, int number)
    {
        double Coordinate(string key) => place[key].Required().Whole() ?? 0;
        place.Required().AllowKeys("demand", "x", "y");
        double demand = place["demand"].Required().Whole(least: 0) ?? 0;
        var position = new Point(Coordinate("x"), Coordinate("y"));
        return new(number.ToString(CultureInfo.InvariantCulture), demand, demand / Rate, Position: position);
    }
}
