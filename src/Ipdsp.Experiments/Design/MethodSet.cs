namespace Ipdsp.Experiments;

/// <summary>Methods that all run on the same instances.</summary>
/// <param name="Model">"paper" or "days"; null if every method of the experiment runs on every instance.</param>
public sealed record MethodSet(string? Model, IReadOnlyList<InstanceInfo> Instances, IReadOnlyList<MethodEntry> Methods)
{
    public static IReadOnlyList<MethodSet> Of(ExperimentPlan plan)
    {
        List<MethodSet> byModel =
        [
            .. plan.Instances.GroupBy(instance => instance.IsDay).Select(model => new MethodSet(
                model.Key ? "days" : "paper", [.. model], [.. plan.Methods.Where(method => method.RunsOn(model.First()))])),
        ];
        return byModel.TrueForAll(set => set.Methods.Count == plan.Methods.Count)
            ? [new(null, plan.Instances, plan.Methods)]
            : byModel;
    }
}
