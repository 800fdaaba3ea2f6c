namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Leads from a table's labels to nodes. Several orders may share a place, and so a label.</summary>
/// <param name="labels">By node.</param>
/// <param name="plantLabel">What the user calls the plant.</param>
internal sealed class LabelIndex(string[] labels, string? plantLabel)
{
    private readonly Dictionary<string, int[]> exact = ByLabel(labels, label => label);
    private readonly Dictionary<string, int[]> loose = ByLabel(labels, Loosely);

    public int[] this[string label] => exact.GetValueOrDefault(label)
        ?? (label == plantLabel || PlantRow.IsPlantName(label) ? [0] : loose.GetValueOrDefault(Loosely(label)) ?? []);

    /// <summary>Without case, accents, apostrophes and the zeros before a number.</summary>
    public static string Loosely(string label) => label.Length > 1 && label.All(char.IsAsciiDigit)
        ? label[..^1].TrimStart('0') + label[^1]
        : Accents.Fold(label).Replace('\'', ' ').Replace('’', ' ');

    public bool AreOne(int node, int other) => labels[node] == labels[other];

    public int Matches(IEnumerable<string> typed) => typed.SelectMany(label => this[label]).Distinct().Count();

    /// <summary>
    /// Takes a label that no order has for the plant's, if the plant has none and it is "0" or a word for a depot.
    /// </summary>
    public LabelIndex WithPlantAmong(IReadOnlyCollection<string> typed) => typed.Any(label => this[label].Contains(0))
        || typed.Where(label => this[label].Length == 0 && (label == "0" || PlantRow.IsLikePlantName(label))).Distinct().ToList()
            is not [var only]
        ? this
        : new(labels, only);

    /// <summary>The fault of a table that lacks a place.</summary>
    public InputException Lacks(int node, string part, Places places, IEnumerable<string> typed, Func<string, Answer[],
        InputException> fault)
    {
        var spare = typed.Where(label => label.Length > 0 && this[label].Length == 0).Distinct().Take(2).ToList();
        return node > 0
            ? fault($"There is no {part} for {places.Name(node)}.", [Answer.LeaveOut(places[node].Id)])
            : fault($"There is no {part} for the plant.",
                [new("Give its label", spare is ["0" or "1"] ? new("plant", spare[0]) : Setting.Placeholder("plant", "ID"))]);
    }

    private static Dictionary<string, int[]> ByLabel(string[] labels, Func<string, string> key) => labels.Index()
        .Where(entry => entry.Item.Length > 0).GroupBy(entry => key(entry.Item), entry => entry.Index)
        .ToDictionary(same => same.Key, same => same.ToArray());
}
