namespace Ipdsp.Experiments;

/// <summary>What planning production and delivery together saves against each method that plans one after the other.</summary>
/// <param name="Cells">For each such method: each group, and then all instances.</param>
public sealed record IntegrationValue(Grouping Grouping, IReadOnlyList<IntegrationValue.Cell> Cells)
{
    /// <returns>Null unless the experiment has both kinds of method.</returns>
    public static IntegrationValue? Of(ExperimentResults results)
    {
        var (plan, methods) = (results.Plan, results.Plan.Methods.ToLookup(method => method.IsSequential));
        if (methods.Count < 2)
        {
            return null;
        }

        string[] usual = [Factor.Nsl, Factor.Trade];
        var factors =
            plan.GroupBy ?? [.. usual.Where(name => plan.Instances.Any(each => new Factor(name).LevelOf(each) is not null))];
        var grouping = new Grouping(factors, plan.Instances);
        Score? ScoreOf(InstanceInfo instance, MethodEntry method) =>
            results.Scores.GetValueOrDefault((instance.Name, method.Label));
        var planned = plan.Instances
            .Select(instance => (Instance: instance, Joint: methods[false].Min(method => ScoreOf(instance, method)?.Mean)))
            .Where(each => each.Joint is not null).ToList();
        var byGroup = planned.ToLookup(each => grouping.Of(each.Instance));
        return new(grouping, [.. methods[true].SelectMany(_ => grouping.Groups.Append(null), CellOf)]);

        Cell CellOf(MethodEntry method, InstanceGroup? group)
        {
            var pairs = (group is null ? planned : byGroup[group])
                .Select(each => (each.Instance, each.Joint, Own: ScoreOf(each.Instance, method)))
                .Where(pair => pair.Own is not null).ToLookup(pair => pair.Own!.Mean is not null);

            // What a grid makes of one instance is one observation, or the interval would be too narrow.
            var savings =
                pairs[true].GroupBy(pair => pair.Instance.Original, pair => Saving(pair.Own!.Mean!.Value, pair.Joint!.Value))
                .Select(variants => variants.Average()).OfType<double>().ToList();
            return new(method.Label, group, MeanInterval.Of(savings), pairs[true].Count(), pairs[false].Count());
        }
    }

    /// <summary>In percent of the sequential cost; null if that is 0 and the joint one is not.</summary>
    public static double? Saving(double sequential, double joint) =>
        Costs.GapPercent(joint, sequential) * (joint > sequential ? -1 : 1);

    /// <param name="Group">Null for all instances.</param>
    /// <param name="Pairs">The instances on which both have a plan, which the saving is over.</param>
    /// <param name="WithoutPlan">The instances on which only a joint method has one.</param>
    public sealed record Cell(string Method, InstanceGroup? Group, MeanInterval Saving, int Pairs, int WithoutPlan);
}
