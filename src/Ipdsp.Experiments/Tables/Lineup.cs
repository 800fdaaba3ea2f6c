namespace Ipdsp.Experiments;

/// <summary>Methods that all run on the same instances.</summary>
/// <param name="Model">"paper" or "days"; null if every method of the experiment runs on every instance.</param>
public sealed record Lineup(string? Model, IReadOnlyList<InstanceInfo> Instances, IReadOnlyList<MethodEntry> Methods)
{
    public static IReadOnlyList<Lineup> Of(ExperimentPlan plan)
    {
        List<Lineup> byModel =
        [
            .. plan.Instances.GroupBy(instance => instance.IsDay).Select(model => new Lineup(
                model.Key ? "days" : "paper", [.. model], [.. plan.Methods.Where(method => method.RunsOn(model.First()))])),
        ];
        return byModel.TrueForAll(lineup => lineup.Methods.Count == plan.Methods.Count)
            ? [new(null, plan.Instances, plan.Methods)]
            : byModel;
    }
}
