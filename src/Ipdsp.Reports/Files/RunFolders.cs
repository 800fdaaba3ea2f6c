namespace Ipdsp.Reports;

/// <summary>The names under which an experiment's instances and runs lie on a disk.</summary>
public sealed class RunFolders(ExperimentPlan plan)
{
    private readonly Dictionary<string, string> ofInstance =
        plan.Instances.Select(instance => instance.Name).ToDictionary(name => name, new FileNames().Whole);

    private readonly Dictionary<string, string> ofMethod =
        plan.Methods.Select(method => method.Label).ToDictionary(label => label, new FileNames().Stem);

    public string Of(InstanceInfo instance) => ofInstance[instance.Name];

    /// <summary>INSTANCE/METHOD-seedN.</summary>
    public string Of(Run run) => Invariant($"{Of(run.Instance)}/{ofMethod[run.Method.Label]}-seed{run.Seed}");
}
