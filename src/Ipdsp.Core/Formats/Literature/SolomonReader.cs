namespace Ipdsp.Core.Formats;

/// <summary>Reads the text files of Solomon (1987): a fleet, then a line for the depot and for each customer.</summary>
internal static class SolomonReader
{
    private const string Columns = "its number, x, y, demand, ready time, due date and service time";

    public static Instance Read(InputFile file, InstanceOptions options)
    {
        using var words = new WordScanner(file);
        SkipPast(words, "CAPACITY");
        var fleet = ReadLine(words, 2, "the number of vehicles and their capacity");
        if (!double.IsInteger(fleet[0]) || fleet[0] < 1)
        {
            throw words.Fault($"The number of vehicles must be a whole number above 0, but is {Figure.Of(fleet[0])}.");
        }

        SkipPast(words, "CUST NO");
        var depot = ReadPlace(words);
        if (depot.Demand[0] + depot.ServiceTime > 0)
        {
            throw words.Fault("The first line is the depot, so its demand and its service time must be 0.");
        }

        var (customers, ids) = (new List<Customer>(), new HashSet<string> { depot.Id });
        while (words.PeekWord() is not null)
        {
            customers.Add(customers.Count < Limits.Customers ? ReadPlace(words) : throw words.Fault(Refusals.TooManyCustomers));
            if (!ids.Add(customers[^1].Id))
            {
                throw words.Fault($"Customer {customers[^1].Id} is a duplicate.");
            }
        }

        if (options.Rounding is null)
        {
            file.Warn("Distances are not rounded. Most published costs of these instances need --rounding dimacs.");
        }

        var vehicles = new Fleet(fleet[1], Count: (int)Math.Min(fleet[0], int.MaxValue)) { Shift = depot.Window };
        return file.Naming(() => new Instance(file.Stem, customers, vehicles, plant: depot.Position));
    }

    private static void SkipPast(WordScanner words, string heading)
    {
        string Squeezed(string text) => text.Replace(" ", "", StringComparison.Ordinal);
        while (words.PeekWord() is not null)
        {
            if (Squeezed(words.ReadText()).Contains(Squeezed(heading), StringComparison.OrdinalIgnoreCase))
            {
                return;
            }
        }

        throw words.Fault($"The heading {heading} is missing.");
    }

    private static Customer ReadPlace(WordScanner words)
    {
        var values = ReadLine(words, 7, Columns);
        if (values[3..].Any(value => !Limits.IsAmount(value)))
        {
            throw words.Fault($"A demand or a time {Limits.AmountRule}.");
        }

        return values[5] < values[4] ? throw words.Fault(Refusals.Backwards("window", values[4], values[5]))
            : new Customer(values[0].ToString(CultureInfo.InvariantCulture), values[3], 0, values[6], new(values[1], values[2]))
            {
                Window = new TimeWindow(values[4], values[5]),
            };
    }

    private static double[] ReadLine(WordScanner words, int count, string meaning)
    {
        words.PeekWord();
        var values = words.ReadNumbers(most: count + 1);
        return values.Count == count ? [.. values] : throw words.Fault($"This line must hold {count} numbers: {meaning}.");
    }
}
