namespace Ipdsp.Core.Formats;

/// <summary>The keys and sections of a VRPLIB file, in whatever order they came.</summary>
internal sealed class VrplibDocument(InputFile file)
{
    private const int MostNodes = Limits.Customers + 1;
    private const int MostWeights = (Limits.CustomersWithMatrix + 1) * (Limits.CustomersWithMatrix + 1);

    private readonly Dictionary<string, (long Line, string Value)> keys = [];
    private readonly Dictionary<string, Dictionary<int, Row>> sections = [];

    public List<double> Weights { get; } = [];

    /// <summary>Their node numbers. If the file states none, it is node 1.</summary>
    public SortedSet<int> Depots { get; } = [];

    public static VrplibDocument Parse(InputFile file)
    {
        var document = new VrplibDocument(file);
        using var words = new WordScanner(file);
        while (words.PeekWord() is not null)
        {
            document.ReadEntry(words);
        }

        document.Depots.UnionWith(document.Depots.Count == 0 ? [1] : []);
        return document.keys.Count > 0 ? document : throw file.Fault("The file is empty.");
    }

    public bool Has(string key) => keys.ContainsKey(key);

    /// <summary>The value of a key, spelt as the standard spells it.</summary>
    public string? Word(string key) => keys.TryGetValue(key, out var entry) ? VrplibKeys.Standardise(entry.Value) : null;

    public double? Amount(string key) => !keys.TryGetValue(key, out var entry) ? null
        : double.TryParse(entry.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && Limits.IsAmount(value)
            ? value
            : throw Fault(key, $"{key} {Limits.AmountRule}, but is {Quote.Of(entry.Value)}.");

    public int? Count(string key) => Amount(key) is not { } value ? null
        : double.IsInteger(value) && value >= 1 ? (int)Math.Min(value, int.MaxValue)
        : throw Fault(key, $"{key} must be a whole number above 0, but is {Figure.Of(value)}.");

    /// <summary>The rows of a section for the nodes, or vehicles, from 1; null if it is not there.</summary>
    public Row[]? Rows(string section, int size)
    {
        var (item, total) = IsOfVehicles(section) ? ("vehicle", "VEHICLES") : ("node", "DIMENSION");
        if (!sections.TryGetValue(section, out var rows))
        {
            return null;
        }

        if (rows.Keys.FirstOrDefault(node => node > size) is > 0 and var extra)
        {
            throw file.Fault(rows[extra].Line, $"{section} has a {item} {extra}, but {total} is {size}.");
        }

        return [.. Enumerable.Range(1, size).Select(node =>
            rows.GetValueOrDefault(node) ?? throw Fault(section, $"{section} lacks {item} {node}, though {total} is {size}."))];
    }

    /// <summary>For each node or vehicle, its value in the key's section, or else the key's one value.</summary>
    public double?[] Values(string key, int size) =>
        Amount(key) is var common && Rows($"{key}_SECTION", size) is { } rows
            ? Array.ConvertAll(rows, double? (row) => row.Values[0])
            : [.. Enumerable.Repeat(common, size)];

    public InputException Fault(string key, string message) =>
        keys.TryGetValue(key, out var entry) ? file.Fault(entry.Line, message) : file.Fault(message);

    public InputException Missing(string key) => file.Fault($"{key} is missing.");

    private static bool IsOfVehicles(string section) =>
        section == "CAPACITY_SECTION" || section.StartsWith("VEHICLES_", StringComparison.Ordinal);

    private static bool AtNumber(WordScanner words)
    {
        while (words.PeekWord() == '#')
        {
            words.ReadText();
        }

        return words.PeekWord() is (>= '0' and <= '9') or '-' or '+' or '.';
    }

    private static int ReadNode(WordScanner words, double number) => double.IsInteger(number) && number >= 1
        ? number <= MostNodes ? (int)number : throw words.Fault($"Node {Figure.Of(number)}: {Refusals.TooManyCustomers}")
        : throw words.Fault($"{Figure.Of(number)} is not a node. Nodes are numbered from 1.");

    private void ReadEntry(WordScanner words)
    {
        var line = words.ReadText();
        if (line.StartsWith('#') || line.StartsWith("```", StringComparison.Ordinal))
        {
            return;
        }

        var (key, value) = VrplibKeys.Split(line, words.Fault);
        if (!keys.TryAdd(key, (words.Line, value)) && key != "COMMENT")
        {
            throw words.Fault($"{key} is given twice, first on line {keys[key].Line}.");
        }

        if (key.EndsWith("_SECTION", StringComparison.Ordinal) && value.Length > 0)
        {
            throw words.Fault($"The numbers of {key} must start on the next line.");
        }

        RefuseEarly();
        switch (key)
        {
            case "NODE_COORD_SECTION" or "DISPLAY_DATA_SECTION" or "TIME_WINDOW_SECTION":
                sections[key] = ReadRows(words, key, columns: 2);
                break;
            case VrplibNodes.Combined:
                sections[key] = ReadRows(words, key, columns: 6);
                break;
            case VrplibFleet.Allowed:
                sections[key] = ReadRows(words, key, columns: null);
                break;
            case "EDGE_WEIGHT_SECTION":
                ReadWeights(words);
                break;
            case "DEPOT_SECTION":
                ReadDepots(words);
                break;
            case var _ when key.EndsWith("_SECTION", StringComparison.Ordinal):
                sections[key] = ReadRows(words, key, columns: 1);
                break;
        }
    }

    private void RefuseEarly()
    {
        if (Word("TYPE") is { } type && VrplibKeys.TypeRefusal(type) is { } refusal)
        {
            throw Fault("TYPE", refusal);
        }

        var customers = Count("DIMENSION") - 1;
        if (customers > Limits.CustomersWithMatrix && (Has("EDGE_WEIGHT_SECTION") || Word("EDGE_WEIGHT_TYPE") == "EXPLICIT"))
        {
            throw Fault("DIMENSION", Refusals.MatrixTooLarge);
        }

        if (customers > Limits.Customers)
        {
            throw Fault("DIMENSION", Refusals.TooManyCustomers);
        }
    }

    private static Dictionary<int, Row> ReadRows(WordScanner words, string section, int? columns)
    {
        var (rows, numbers) = (new Dictionary<int, Row>(), 0);
        while (AtNumber(words))
        {
            var node = ReadNode(words, words.ReadNumber());
            var values = words.ReadNumbers(most: columns + 1 ?? MostNodes);
            if ((numbers += values.Count) > MostWeights || (columns is null && values.Count == MostNodes))
            {
                throw words.Fault($"{section} has more numbers than an instance at the limits needs.");
            }

            if (columns is not null && values.Count != columns)
            {
                throw words.Fault($"A line of {section} must hold a {(IsOfVehicles(section) ? "vehicle" : "node")} and " +
                    $"{columns switch { 1 => "one number", 2 => "two numbers", _ => "six numbers" }}.");
            }

            if (columns == 1 && !Limits.IsAmount(values[0]))
            {
                throw words.Fault($"A value of {section} {Limits.AmountRule}, but is {Figure.Of(values[0])}.");
            }

            if (!rows.TryAdd(node, new Row(words.Line, values)))
            {
                throw words.Fault($"Node {node} is a duplicate: line {rows[node].Line} has it too.");
            }
        }

        return rows;
    }

    private void ReadWeights(WordScanner words)
    {
        while (words.PeekOnLine() is not null || AtNumber(words))
        {
            var weight = Weights.Count < MostWeights ? words.ReadNumber() : throw words.Fault(Refusals.MatrixTooLarge);
            Weights.Add(weight >= 0 ? weight : throw words.Fault($"A weight must not be negative, but is {Figure.Of(weight)}."));
        }
    }

    private void ReadDepots(WordScanner words)
    {
        while (AtNumber(words) && words.ReadNumber() is var number and not -1)
        {
            if (Depots.Add(ReadNode(words, number)) && Depots.Count > Limits.Plants)
            {
                throw words.Fault($"DEPOT_SECTION names more than {Limits.Plants} depots, which is the limit.");
            }
        }
    }

    public sealed record Row(long Line, IReadOnlyList<double> Values);
}
