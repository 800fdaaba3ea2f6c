using System.Text.Json.Serialization;

namespace Ipdsp.Runner;

[JsonSerializable(typeof(RunRequest))]
[JsonSerializable(typeof(RunReport))]
internal sealed partial class RunnerJson : JsonSerializerContext;
