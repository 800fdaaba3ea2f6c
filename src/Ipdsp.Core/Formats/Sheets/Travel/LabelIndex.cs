namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Leads from a table's labels to nodes. Several orders may share a place, and so a label.</summary>
/// <param name="labels">By node.</param>
/// <param name="plantLabel">What the user calls the plant.</param>
internal sealed class LabelIndex(string[] labels, string? plantLabel, bool hasOnePlant = true)
{
    private readonly Dictionary<string, int[]> exact = ByLabel(labels, label => label);
    private readonly Dictionary<string, int[]> loose = ByLabel(labels, label => new Cell(label).Label);

    public int[] this[string label] => exact.GetValueOrDefault(label)
        ?? (hasOnePlant && (label == plantLabel || PlantNames.IsSure(label)) ? [0]
            : loose.GetValueOrDefault(new Cell(label).Label) ?? []);

    public bool AreOne(int node, int other) => labels[node] == labels[other];

    public int Matches(IEnumerable<string> typed) => typed.SelectMany(label => this[label]).Distinct().Count();

    /// <summary>
    /// Takes a label that no order has for the plant's, if the plant has none and it is "0" or a word for a depot.
    /// </summary>
    public LabelIndex WithPlantAmong(IReadOnlyCollection<string> typed) =>
        !hasOnePlant || typed.Any(label => this[label].Contains(0))
        || typed.Where(label => this[label].Length == 0 && (label == "0" || PlantNames.Like.Match(label))).Distinct().ToList()
            is not [var only]
        ? this
        : new(labels, only);

    private static Dictionary<string, int[]> ByLabel(string[] labels, Func<string, string> key) => labels.Index()
        .Where(entry => entry.Item.Length > 0).GroupBy(entry => key(entry.Item), entry => entry.Index)
        .ToDictionary(same => same.Key, same => same.ToArray());
}
