using System.Globalization;

namespace Ipdsp.Cli.Import;

/// <summary>An instance of Geismar et al. (2008), and how it is read from the files of Horváth (2024).</summary>
/// <param name="Layout">Which of the six lists of customers it has.</param>
/// <param name="Rate">The units that the line makes in a unit of time.</param>
internal sealed record GeismarCase(int Layout, int Capacity, int Lifespan, int Rate)
{
    public string Name => $"i{Layout}-Q{Capacity}-B{Lifespan}-r{Rate}";

    public string InstanceName => $"instance_i{Layout}.json";

    public string SolutionName => $"sol_{Name.Replace('-', '_')}.json";

    /// <summary>Reads a list of places, the plant first. Distances have two decimals, as in Horváth's evaluator.</summary>
    public Instance ReadInstance(SourceFile file)
    {
        var root = JsonField.Parse(file.Input).Required();
        List<Customer> places = [.. root.Items().Select(ReadPlace)];
        root.ThrowIfFaulty();
        if (places is not [{ Demand: [0], Position: { } plant }, _, ..])
        {
            throw file.Fault("The list must start with the plant, whose demand is 0, and go on with the customers.");
        }

        var travel = DistanceMatrix.Of(plant, places[1..], distance => Math.Round(distance, 2));
        return new(Name, places[1..], new Fleet(Capacity, Count: 1) { Trips = null }, Lifespan, plant, travel)
        {
            AgeFrom = AgeFrom.BatchEnd,
            Objective = Objective.Makespan,
        };
    }

    /// <summary>Reads the truck's trips in their order, and has the checker work out their makespan.</summary>
    public static Verdict ReadSolution(SourceFile file, Instance instance)
    {
        var root = JsonField.Parse(file.Input).Required();
        List<string> trips = [.. root.Items().Select(trip => string.Join(' ', trip.Items().Select(stop => stop.Whole(1))))];
        root.ThrowIfFaulty();
        var route = file with { Content = Encoding.UTF8.GetBytes($"Route #1: {string.Join(" 0 ", trips)}") };
        return route.CheckPlan(instance, InstanceFormat.Json, statesCost: false);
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
