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
        var rule = (DispatchRule)context.Value(Rule);
        if (context is not DayContext { Instance.HasProducts: true } day)
        {
            var production = new FixedProduction(context.Instance, Dispatching.Of(roads, rule));
            var fixedFirst = $"the production that the rule \"{Rule.Spell((int)rule)}\" fixes";
            Deliver(context, roads, fixedFirst, production.MadeTooLate(roads), production.Delivery, plan =>
            {
                if (production.Join(plan.Routes) is { } routes)
                {
                    context.Adopt(plan with { Routes = routes });
                }
            });
        }
        else if (rule == DispatchRule.Due)
        {
            var (batches, missed) = (new FixedBatches(day.Problem), day.Problem.FirstBatches.Missed.Select(day.Instance.OrderAt));
            Deliver(day, roads, "full batches by due time", [.. missed], batches.Delivery, plan => day.Offer(batches.Join(plan)));
        }
        else
        {
            throw new InputException(
                $"On a day with products, method \"{Name}\" fills batches by their due times: its rule must be due.");
        }
    }

    private static void Deliver(
        MethodContext context, Roads roads, string fixedFirst, List<Customer> late, Func<Instance> delivery, Action<Plan> offer)
    {
        if (late.Count > 0)
        {
            var orders = Prose.List(late.ConvertAll(order => $"\"{order.Id}\""));
            context.GiveUp($"The first stage leaves no plan: in {fixedFirst}, it is too late to deliver {orders}.");
            return;
        }

        Conclude(context, Stage(context, FixedPlants.Tie(delivery(), roads), share: 1, context.Options with { Progress = Offer }),
            fixedFirst);

        void Offer(Plan plan)
        {
            if (plan.Cost is not null)
            {
                offer(plan);
            }
        }
    }
}
