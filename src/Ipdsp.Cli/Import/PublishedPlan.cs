namespace Ipdsp.Cli.Import;

internal static class PublishedPlan
{
    /// <param name="statesCost">Whether it must end with its cost. Cut short, a plan that may skip orders is still valid.</param>
    /// <exception cref="InputException">It is not a whole and valid plan for the instance.</exception>
    public static Verdict Check(SourceFile file, Instance instance, InstanceFormat format, bool statesCost)
    {
        var given = PlanInput.Read(file.Input, instance, format);
        if (statesCost && given.Plan.Cost is null)
        {
            throw file.Fault("It states no cost, so it seems cut short. Download it again.");
        }

        var verdict = given.Check();
        return verdict.IsValid ? verdict
            : throw file.Fault($"This is no valid plan for {instance.Name}. {verdict.Undecided ?? verdict.Faults[0]}");
    }
}
