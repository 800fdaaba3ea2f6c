using System.Globalization;
using System.Text;

namespace Ipdsp.Core.Formats;

/// <summary>
/// CVRPLIB's .sol files. For a VRPLIB instance a customer's number is its node number less one, wherever the depot is; for
/// any other it is the customer's place in the instance, from 1.
/// </summary>
[Experimental(Unstable.Id)]
public static class SolutionFile
{
    private const int MostStops = 10 * Limits.Customers;

    public static string Write(Plan plan, Instance instance, InstanceFormat format)
    {
        var numbers = Numbering(instance, format).ToDictionary(entry => entry.Id, entry => entry.Number);
        var text = new StringBuilder();
        foreach (var (index, route) in plan.Routes.Index())
        {
            text.Append(CultureInfo.InvariantCulture, $"Route #{index + 1}: ");
            text.AppendJoin(' ', route.Stops.Select(stop => numbers[stop.Id])).Append('\n');
        }

        return plan.Cost is { } cost ? $"{text}Cost {Figure.Of(cost)}\n" : "";
    }

    /// <summary>The routes, and the stated cost with the most by which its last digit may have been rounded.</summary>
    public static (List<IReadOnlyList<string>> Routes, double? Cost, double Slack) Read(
        InputFile file, Instance instance, InstanceFormat format)
    {
        var ids = Numbering(instance, format).ToDictionary(entry => (double)entry.Number, entry => entry.Id);
        var (routes, cost, slack, size) = (new List<IReadOnlyList<string>>(), default(double?), 0.0, 0);
        using var words = new WordScanner(file, ":#=");
        while (words.PeekWord() is { } first)
        {
            var key = words.ReadWord().ToString();
            if (key.StartsWith("route", StringComparison.OrdinalIgnoreCase))
            {
                words.ReadText(':');
                routes.Add(ReadStops(words, ids));
                size += routes[^1].Count + 1;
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

        return routes.Exists(route => route.Count > 0)
            ? (routes, cost, slack)
            : throw file.Fault("There is no line such as \"Route #1: 3 1 2\", nor is this a plan in JSON.");
    }

    private static List<string> ReadStops(WordScanner words, Dictionary<double, string> ids)
    {
        var stops = new List<string>();
        while (stops.Count <= MostStops && words.PeekOnLine() is not null)
        {
            var number = words.ReadNumber();
            stops.Add(ids.GetValueOrDefault(number) ?? $"number {Figure.Of(number)}");
        }

        return stops;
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
            : (customer.Id, index + 1));
}
