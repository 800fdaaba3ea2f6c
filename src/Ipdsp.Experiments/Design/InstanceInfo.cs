namespace Ipdsp.Experiments;

/// <summary>What tables need to know of an instance.</summary>
/// <param name="Hash">The SHA-256 of its frozen JSON, in hexadecimal.</param>
/// <param name="Nsl">The nominal normalised shelf life, by which results are grouped; null with none, and for a day.</param>
public sealed record InstanceInfo(string Name, string Hash, int Customers, double? Nsl)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsDay { get; init; }

    /// <summary>Of its entry's grid and, if it was generated, of its recipe but for the size and the NSL.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Levels Levels { get; init; }

    /// <summary>Its best known cost, if the manifest gives one.</summary>
    public ListedCost? Listed { get; init; }

    /// <summary>For a sheet: how it was read, a line for each part, which its plan's page shows.</summary>
    public string? Reading { get; init; }

    /// <summary>What was ignored or assumed in reading it, a line each.</summary>
    public string? Warnings { get; init; }

    /// <summary>The name of the file or the drawn instance of which a grid has made it.</summary>
    internal string Original => Levels.Aggregate(
        Name, (name, level) => name.Replace(Levels.Suffix(level.Key, level.Value), "", StringComparison.Ordinal));

    /// <summary>Long enough to tell instances apart, and for a spreadsheet not to take it for a number.</summary>
    internal string ShortHash => Hash[..Math.Min(Hash.Length, 32)];
}
