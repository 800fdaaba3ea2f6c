using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Sequential;

internal sealed class ProduceFirstMethod : SequentialMethod
{
    private static readonly Parameter Rule = Parameter.Choice(
        "rule",
        [.. Enum.GetNames<DispatchRule>().Select(name => name.ToLowerInvariant())],
        "Which order is made next: the soonest due, the first listed, or the nearest to the last (due, listed, nearest).");

    public override string Name => "produce-first";

    public override string Summary => "A baseline: fixes production by a rule, and then searches for the delivery.";

    public override IReadOnlyList<Parameter> Parameters { get; } = [Rule, .. SearchSettings.Parameters];

    public override string? Refusal(Instance instance) =>
        instance.AgeFrom == AgeFrom.BatchEnd && instance.Rules.HasFlag(Rules.Production)
            ? $"Method \"{Name}\" does not model ageing from the batch's end (ageFrom): a batch is then a trip, "
                + "so production cannot be fixed before the trips. Use \"route-first\"."
            : null;

    protected override void SolveInStages(MethodContext context, Roads roads)
    {
        var production = new FixedProduction(context.Instance, Dispatching.Of(roads, (DispatchRule)context.Value(Rule)));
        var fixedFirst = $"the production that the rule \"{Rule.Spell(context.Value(Rule))}\" fixes";
        if (production.MadeTooLate(roads) is [_, ..] late)
        {
            var orders = Prose.List(late.ConvertAll(order => $"\"{order.Id}\""));
            context.GiveUp($"The first stage leaves no plan: in {fixedFirst}, it is too late to deliver {orders}.");
            return;
        }

        var delivery = Stage(context, production.Delivery(), share: 1, context.Options with { Progress = Offer });
        Conclude(context, delivery, fixedFirst);

        void Offer(Plan plan)
        {
            if (plan.Cost is not null && production.Join(plan.Routes) is { } routes)
            {
                context.Adopt(plan with { Routes = routes });
            }
        }
    }
}
