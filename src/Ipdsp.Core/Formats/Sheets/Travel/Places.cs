namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The places of a day, by node, and the ways in which a table's rows and columns lead to them.</summary>
/// <param name="all">The plants first.</param>
/// <param name="lines">Of all rows of the sheet, those that were joined or left out too.</param>
/// <param name="plantLabel">What the user calls the plant.</param>
internal sealed class Places(IReadOnlyList<Place> all, IReadOnlyList<long> lines, bool isOnGlobe, string? plantLabel)
{
    private LabelIndex[]? indices;

    /// <summary>Is told the labels of a table that is read, and whether it is read in the order of the sheet's rows.</summary>
    public Action<IEnumerable<string>, bool>? OnLookUp { get; init; }

    public int Plants { get; init; } = 1;

    public int Count => all.Count;

    public bool IsOnGlobe => isOnGlobe;

    public bool AreAllPlaced { get; } = all.All(place => place.Position is not null);

    public Place this[int node] => all[node];

    public string Name(int node) => node == 0 && Plants == 1 ? "the plant" : Quote.Of(all[node].Id);

    public string Way(int from, int to) => $"from {Name(from)} to {Name(to)}";

    /// <summary>As the crow flies; null unless both are on the globe.</summary>
    public double? Kilometres(int from, int to) =>
        isOnGlobe && (all[from].Position, all[to].Position) is ({ } one, { } other) ? Globe.Kilometres(one, other) : null;

    /// <summary>By the column of the sheet that explains the most of these labels.</summary>
    public LabelIndex IndexFor(IReadOnlyCollection<string> labels) =>
        (indices ??= [.. Enumerable.Range(0, all[0].Labels.Length)
            .Select(key => new LabelIndex([.. all.Select(place => place.Labels[key])], plantLabel, hasOnePlant: Plants == 1))])
        .MaxBy(index => index.Matches(labels))!.WithPlantAmong(labels);

    /// <summary>
    /// Each node's place in a table of this size that follows the rows of the sheet; null if no such table has that size.
    /// </summary>
    public int[]? InSheetOrder(int size)
    {
        List<long> order = [.. (size == Count ? all.Select(place => place.Line) : lines).Order()];
        return order.Count == size ? [.. all.Select(place => order.BinarySearch(place.Line))] : null;
    }
}
