namespace Ipdsp.Pipeline.Storage;

/// <summary>All that is stored of the runs of one build.</summary>
/// <param name="Hash">The <see cref="ContentHash"/> of the build, which names its folder.</param>
public sealed record BuildRecords(string Hash, string Build, int Count, long Bytes);
