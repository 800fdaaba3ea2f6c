namespace Ipdsp.Core.Formats;

/// <summary>
/// Reads the text files of Dantas et al. (2024): labelled Python lists, in which node n + 1 repeats the plant. Revenue,
/// production cost and machine capacity are in the files but not in the paper's problem.
/// </summary>
internal sealed class DantasReader(InputFile file)
{
    private const int MostNumbers = (Limits.CustomersWithMatrix + 2) * (Limits.CustomersWithMatrix + 2);

    private static readonly string[] Labels =
    [
        "Problem nodes", "Client demand", "Client total demand", "Production time", "Production cost", "Machine capacity",
        "Vehicle capacity", "Service time", "Vehicle fixed cost", "Vehicle variable cost", "Travel time", "Product revenue",
        "Product shelf-life",
    ];

    private readonly Dictionary<string, (long Line, List<double> Numbers)> entries = [];

    public Instance Read()
    {
        Scan();
        var count = Entry("Client demand").Numbers.Count;
        var (demands, service) = (Amounts("Client demand", count), Amounts("Service time", count));
        var nodes = Numbers("Problem nodes", 2 * (count + 2));
        var perUnit = Amounts("Production time", 1)[0];
        var customers = demands.Select((demand, i) => new Customer(
            (i + 1).ToString(CultureInfo.InvariantCulture), demand, perUnit * demand, service[i], Place(i + 1))).ToList();
        var fleet = new Fleet(Amounts("Vehicle capacity", 1)[0], Amounts("Vehicle fixed cost", 1)[0]);
        var shelfLife = Amounts("Product shelf-life", 1)[0];
        var times = Matrix("Travel time", count);
        var costs = Entry("Vehicle variable cost").Numbers.SequenceEqual(Entry("Travel time").Numbers)
            ? times
            : Matrix("Vehicle variable cost", count);
        var instance = file.Naming(() => new Instance(file.Stem, customers, fleet, shelfLife, Place(0), times, costs));

        // A file that follows the authors' recipe shows its nominal NSL, whatever it has been renamed to.
        var nsl = shelfLife / InstanceGenerator.ShelfLifeUnit(instance);
        double? nominal = Math.Abs(nsl - Math.Round(nsl, 2)) < 1e-9 && Limits.IsAmount(nsl) ? Math.Round(nsl, 2) : null;
        return instance.WithNominalNsl(nominal);

        Point Place(int node) => new(nodes[2 * node], nodes[(2 * node) + 1]);
    }

    private void Scan()
    {
        using var words = new WordScanner(file, "[],");
        while (words.PeekWord() is not null)
        {
            var typed = words.ReadText(':').Split(" - ")[0].Trim();
            var label = Array.Find(Labels, known => known.Equals(typed, StringComparison.OrdinalIgnoreCase))
                ?? throw words.Fault($"{Quote.Of(typed)} is not an entry of this format. {Spelling.Suggest(typed, Labels)}");
            var numbers = new List<double>();
            if (!entries.TryAdd(label, (words.Line, numbers)))
            {
                throw words.Fault($"\"{label}\" is given twice.");
            }

            var most = label is "Travel time" or "Vehicle variable cost" ? MostNumbers
                : label == "Problem nodes" ? 2 * (Limits.CustomersWithMatrix + 2)
                : Limits.CustomersWithMatrix;
            while (words.PeekOnLine() is not null || (words.PeekWord() is { } next && !char.IsLetter(next)))
            {
                numbers.Add(numbers.Count < most ? words.ReadNumber() : throw words.Fault(Refusals.MatrixTooLarge));
            }
        }
    }

    private Travel Matrix(string label, int customers)
    {
        var (stored, size) = (customers + 2, customers + 1);
        var numbers = Amounts(label, stored * stored);
        var matrix = new double[size * size];
        for (var from = 0; from < size; from++)
        {
            numbers.CopyTo((from * stored) + 1, matrix, (from * size) + 1, customers);
            matrix[from * size] = numbers[(from * stored) + customers + 1];
        }

        return Travel.Adopt(matrix, size);
    }

    private List<double> Amounts(string label, int count) => Numbers(label, count).TrueForAll(Limits.IsAmount)
        ? Entry(label).Numbers
        : throw file.Fault(Entry(label).Line, $"Each value of \"{label}\" {Limits.AmountRule}.");

    private List<double> Numbers(string label, int count) => Entry(label) is var (line, numbers) && numbers.Count == count
        ? numbers
        : throw file.Fault(line, $"\"{label}\" has {numbers.Count} numbers, but needs {count}.");

    private (long Line, List<double> Numbers) Entry(string label) =>
        entries.TryGetValue(label, out var entry) ? entry : throw file.Fault($"\"{label}\" is missing.");
}
