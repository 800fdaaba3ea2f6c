namespace Ipdsp.Reports;

/// <summary>The names under which an experiment's instances and runs lie on a disk.</summary>
public sealed class RunFolders
{
    private readonly Dictionary<string, string> ofInstance;
    private readonly Dictionary<string, string> ofMethod;

    public RunFolders(ExperimentPlan plan)
    {
        var (instances, methods) = (new FileNames(), new FileNames());
        ofInstance = plan.Instances.Select(instance => instance.Name).ToDictionary(name => name, instances.Whole);
        ofMethod = plan.Methods.Select(method => method.Label).ToDictionary(label => label, methods.Stem);
    }

    public string Of(InstanceInfo instance) => ofInstance[instance.Name];

    /// <summary>INSTANCE/METHOD-seedN.</summary>
    public string Of(Run run) => FormattableString.Invariant($"{Of(run.Instance)}/{ofMethod[run.Method.Label]}-seed{run.Seed}");
}
