using System.Text.Json;
using Ipdsp.Runner.Outside;

namespace Ipdsp.Runner;

/// <summary>What a host asks of a runner.</summary>
/// <param name="Instance">The frozen instance, as JSON.</param>
/// <param name="TimeLimit">In seconds.</param>
public sealed record RunRequest(
    byte[] Instance, string Method, IReadOnlyDictionary<string, string> Parameters, int Seed, long? Iterations, double TimeLimit)
{
    /// <summary>The program to start, if the method is not one of ours.</summary>
    public OutsideSolver? Outside { get; init; }

    /// <summary>In seconds. Of a later plan the host learns the cost alone, and keeps the best that came in time.</summary>
    public double? Deadline { get; init; }

    /// <summary>Whether an outside solver is held to the time of one core, as it is when methods are compared.</summary>
    public bool HasOneCore { get; init; }

    /// <summary>An empty folder for an outside solver's files, which ends with the run.</summary>
    public string Folder { get; init; } = "";

    // The instance goes as it is, since it may be hundreds of megabytes, which JSON would escape and copy.
    public void WriteTo(BinaryWriter writer)
    {
        writer.Write(Instance.Length);
        writer.Write(Instance);
        writer.Write(JsonSerializer.Serialize(this with { Instance = [] }, RunnerJson.Default.RunRequest));
        writer.Flush();
    }

    /// <exception cref="EndOfStreamException">The host has gone.</exception>
    public static RunRequest ReadFrom(BinaryReader reader)
    {
        var instance = reader.ReadBytes(reader.ReadInt32());
        return JsonSerializer.Deserialize(reader.ReadString(), RunnerJson.Default.RunRequest)! with { Instance = instance };
    }
}
