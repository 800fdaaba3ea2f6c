using Azure;

namespace Ipdsp.Pipeline.Storage;

/// <summary>An attempt at a run that storage has counted. It excludes no other: activities may overlap.</summary>
internal sealed record RunClaim(string Blob, int Attempt, ETag Version);
