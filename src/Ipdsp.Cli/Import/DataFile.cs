namespace Ipdsp.Cli.Import;

/// <summary>A file that a manifest needs, and that is not ours to ship.</summary>
/// <param name="Folder">Below the data folder, with forward slashes.</param>
/// <param name="Source">Where it is published, or what it is made from.</param>
/// <param name="Make">Gives null if the folders lack what it takes, and throws if that is faulty.</param>
internal sealed record DataFile(string Folder, string Name, Source Source, Func<byte[]?> Make)
{
    public const string BestKnown = "best-known.csv";

    /// <summary>What the source calls the file that it is made from.</summary>
    public string Origin { get; init; } = Name;

    public string PathUnder(string data) => Path.Combine([data, .. Folder.Split('/'), Name]);
}
