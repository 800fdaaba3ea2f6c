using System.Security.Cryptography;

namespace Ipdsp.Experiments;

/// <summary>One repetition of one method on one instance.</summary>
/// <param name="Index">Its place in the experiment's list of runs.</param>
public sealed record Run(int Index, InstanceInfo Instance, MethodEntry Method, int Seed, string Build)
{
    /// <summary>The longest limit, in seconds. The rows for the shorter ones are read off the trace.</summary>
    public double TimeLimit => Method.Seconds(Method.TimeLimits[^1], Instance);

    /// <summary>Names the run's record by all that decides its outcome, and by nothing else.</summary>
    public string Key
    {
        get
        {
            var parameters = Method.Parameters
                .OrderBy(pair => pair.Key, StringComparer.Ordinal)
                .Select(pair => new[] { pair.Key, pair.Value });
            object?[] identity = [Instance.Hash, Method.Name, parameters, Method.Iterations, Seed, TimeLimit, Build];
            identity = Method.Fingerprint is null ? identity : [.. identity, Method.Fingerprint];
            return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(identity)), 0, 16);
        }
    }
}
