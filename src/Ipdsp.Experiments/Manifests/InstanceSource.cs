namespace Ipdsp.Experiments;

/// <summary>An entry of a manifest's instances.</summary>
/// <param name="JsonPath">Where the entry stands, for faults that show only when it is read.</param>
public abstract record InstanceSource(string JsonPath)
{
    /// <summary>The file that lists its instances' best known costs.</summary>
    internal (string Path, string JsonPath)? BestKnown { get; init; }
}

/// <summary>An entry each of whose instances is read under every combination of some options.</summary>
internal abstract record VariedSource(string JsonPath, Grid<InstanceOptions> Grid) : InstanceSource(JsonPath);

/// <summary>The files that match a pattern, each named after its file.</summary>
/// <param name="Suffix">Added to each name, so that one file can be read under several options.</param>
internal sealed record FileSource(
    string JsonPath, Grid<InstanceOptions> Grid, string Pattern, InstanceOptions Options, string Suffix)
    : VariedSource(JsonPath, Grid);

/// <summary>A generated instance for each combination of size, recipe and seed.</summary>
/// <param name="Nsls">The paper's recipe at each of these normalised shelf lives.</param>
/// <param name="Trades">A working day of each of these trades.</param>
internal sealed record GeneratedSource(
    string JsonPath, Grid<InstanceOptions> Grid, IReadOnlyList<int> Customers, IReadOnlyList<double> Nsls,
    IReadOnlyList<Trade> Trades, IReadOnlyList<int> Seeds, bool AsDrawn)
    : VariedSource(JsonPath, Grid)
{
    /// <summary>A double, as the product can pass any integer before the limit on runs refuses it.</summary>
    public double Count => (double)Customers.Count * (Nsls.Count + Trades.Count) * Seeds.Count;
}

/// <summary>The instances of an unpacked archive, with their names, factors and best known costs.</summary>
/// <param name="Path">That of its <see cref="ArchiveIndex"/>.</param>
internal sealed record ArchivedSource(string JsonPath, string Path) : InstanceSource(JsonPath);
