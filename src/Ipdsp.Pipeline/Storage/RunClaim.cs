using Azure;

namespace Ipdsp.Pipeline.Storage;

/// <summary>An attempt at a run that storage has counted. It excludes no other: activities may overlap.</summary>
/// <param name="Attempt">Counts all attempts from 1.</param>
/// <param name="Excused">How many of the earlier ones lasted so long that the platform may have stopped them.</param>
/// <param name="IsFirst">Whether no host has begun the run before, even to take its attempt back.</param>
public sealed record RunClaim(string Build, string Key, int Attempt, int Excused, bool IsFirst, ETag Version)
{
    /// <summary>The attempts that are held against the run, this one included.</summary>
    public int Charged => Attempt - Excused;
}
