namespace Ipdsp.Pipeline.Orchestration;

/// <summary>
/// The names under which both hosts register the orchestrators and activities. Running experiments depend on them.
/// </summary>
public static class FunctionNames
{
    public const string Experiment = "Experiment";
    public const string Batch = "Batch";
    public const string Plan = "Plan";
    public const string Solve = "Solve";
    public const string Aggregate = "Aggregate";
}
