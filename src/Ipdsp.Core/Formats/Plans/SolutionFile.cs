namespace Ipdsp.Core.Formats;

/// <summary>
/// CVRPLIB's .sol files. For a VRPLIB instance a customer's number is its node number less one, wherever the depot is; for
/// any other it is the customer's place in a matrix, in which the plants come first, from 0. On a working day a route is a
/// vehicle, in which the plant's number starts the next trip, and route k is vehicle k of the fleet, counted through the types.
/// </summary>
[Experimental(Unstable.Id)]
public static class SolutionFile
{
    // Room for a plan that repeats stops, whose faults the checker then names, but not for an endless file.
    private const int MostStops = 10 * Limits.Customers;

    /// <summary>A plan that leaves out orders which had to be served lists them in place of its cost.</summary>
    public static string Write(Plan plan, Instance instance, InstanceFormat format)
    {
        var shown = plan.Cost is null ? plan.Fallback ?? plan : plan;
        var numbers = Numbering(instance, format).ToDictionary(entry => entry.Id, entry => entry.Number);
        var (plants, firsts) = (PlantNumbers(instance, format), FirstVehicles(instance));
        var vehicles = shown.Routes.Index().ToLookup(
            entry => entry.Item.Vehicle is { } vehicle ? firsts[entry.Item.VehicleType ?? ""] + vehicle - 1 : entry.Index + 1,
            entry => string.Join(' ', entry.Item.Stops.Select(stop => numbers[stop.Id])));
        var text = new StringBuilder();
        foreach (var number in Enumerable.Range(1, vehicles.Select(vehicle => vehicle.Key).DefaultIfEmpty(1).Max()))
        {
            var plant = plants[firsts.Last(entry => entry.Value <= number).Key];
            text.Append(CultureInfo.InvariantCulture, $"Route #{number}: {string.Join($" {plant} ", vehicles[number])}\n");
        }

        return plan.Cost is { } cost ? $"{text}Cost {Figure.Of(cost)}\n"
            : plan.Fallback is null ? ""
            : $"{text}Unserved {string.Join(' ', shown.Skipped.Select(id => numbers[id]))}\n";
    }

    /// <summary>A type without a count takes as many numbers as there are customers.</summary>
    internal static int NumbersFor(Fleet type, Instance instance) =>
        Math.Min(type.Count ?? instance.Customers.Count, Limits.Customers);

    /// <summary>The routes, and the stated cost with the most by which its last digit may have been rounded.</summary>
    internal static (List<BareRoute> Routes, double? Cost, double Slack) Read(
        InputFile file, Instance instance, InstanceFormat format)
    {
        var ids = Numbering(instance, format).ToDictionary(entry => (double)entry.Number, entry => entry.Id);
        var (routes, cost, slack, size) = (new List<BareRoute>(), default(double?), 0.0, 0);
        var (plants, firsts, lines) = (PlantNumbers(instance, format), FirstVehicles(instance), 0);

        // In the paper's model a route is one trip, and plans name no vehicles.
        var isDay = instance.IsWorkingDay;
        using var words = new WordScanner(file, ":#=");
        while (words.PeekWord() is { } first)
        {
            var key = words.ReadWord().ToString();
            if (key.StartsWith("route", StringComparison.OrdinalIgnoreCase))
            {
                var label = words.ReadText(':').Trim('#', ' ');
                var number = ++lines;
                if (instance.VehicleTypes.Count > 1 && int.TryParse(label, CultureInfo.InvariantCulture, out var stated))
                {
                    number = Math.Max(1, stated);
                }

                var (type, firstOfType) = firsts.Last(entry => entry.Value <= number);
                var trips = ReadTrips(words, ids, isDay ? plants[type] : null);
                routes.AddRange(trips.Select(stops => !isDay ? new BareRoute(stops)
                    : new BareRoute(stops, type.Length == 0 ? null : type, number - firstOfType + 1)));
                size += trips.Sum(stops => stops.Count) + 1;
            }
            else if (key.Equals("cost", StringComparison.OrdinalIgnoreCase) && words.PeekOnLine() is not null)
            {
                (cost, slack) = ReadCost(words);
            }
            else if (char.IsDigit(first))
            {
                throw words.Fault("Each route must stand on a line of its own, as in \"Route #1: 3 1 2\".");
            }
            else
            {
                words.ReadText(); // Solvers add lines of their own, such as "Time 12.5".
            }

            if (size > MostStops)
            {
                throw words.Fault(Refusals.TooManyCustomers);
            }
        }

        return routes.Exists(route => route.Ids.Count > 0) || (lines > 0 && instance.Rules.HasFlag(Rules.SkipCost))
            ? (routes, cost, slack)
            : throw file.Fault("There is no line such as \"Route #1: 3 1 2\", nor is this a plan in JSON.");
    }

    private static List<List<string>> ReadTrips(WordScanner words, Dictionary<double, string> ids, int? plant)
    {
        List<List<string>> trips = [[]];
        for (var read = 0; words.PeekOnLine() is not null; read++)
        {
            var number = read <= MostStops ? words.ReadNumber() : throw words.Fault(Refusals.TooManyCustomers);
            if (number == plant)
            {
                trips.Add([]);
            }
            else
            {
                trips[^1].Add(ids.GetValueOrDefault(number) ?? $"number {Figure.Of(number)}");
            }
        }

        return plant is null ? trips : trips.FindAll(trip => trip.Count > 0);
    }

    // By the name of a type, that of its plant.
    private static Dictionary<string, int> PlantNumbers(Instance instance, InstanceFormat format)
    {
        int[] free = [.. Enumerable.Range(0, instance.Places).Except(Numbering(instance, format).Select(entry => entry.Number))];
        return instance.VehicleTypes.ToDictionary(type => type.Name ?? "", type => free[instance.PlaceOfPlant(type.Plant)]);
    }

    private static OrderedDictionary<string, int> FirstVehicles(Instance instance)
    {
        var (firsts, next) = (new OrderedDictionary<string, int>(), 1);
        foreach (var type in instance.VehicleTypes)
        {
            firsts[type.Name ?? ""] = next;
            next += NumbersFor(type, instance);
        }

        return firsts;
    }

    private static (double Cost, double Slack) ReadCost(WordScanner words)
    {
        var text = words.ReadWord();
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var cost)
            ? ((double)cost, 0.5 * Math.Pow(10, -cost.Scale))
            : throw words.Fault($"The cost {Quote.Of(text)} is not a number.");
    }

    private static IEnumerable<(string Id, int Number)> Numbering(Instance instance, InstanceFormat format) =>
        instance.Customers.Select((customer, index) => format == InstanceFormat.Vrplib
            ? (customer.Id, int.Parse(customer.Id, CultureInfo.InvariantCulture) - 1)
            : (customer.Id, instance.Plants.Count + index));
}
