namespace Ipdsp.Cli.Solving;

/// <summary>What one plan saves against planning production and delivery one after the other.</summary>
internal static class SequentialPlans
{
    public static string Beside(
        Plan joint, Instance instance, SolveOptions options, TextWriter notices, CancellationToken cancellation)
    {
        var text = new StringBuilder($"\nPlanned together: {PlanSummary.Outcome(instance, joint.Cost!.Value, joint)}.\n");
        var sequential = MethodDescription.All.Where(method => method.IsSequential);
        foreach (var method in sequential.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            notices.WriteLine($"Planning by {method.Name}.");
            var own = options with { Method = method.Name, Parameters = new Dictionary<string, string>(), Start = null };
            var outcome = method.Refusal(instance) ?? Outcome(joint, Solver.Solve(instance, own, cancellation), instance);

            // A search that was stopped early would make integration look better than it is.
            text.Append(cancellation.IsCancellationRequested ? "" : $"{method.Name}: {outcome}\n");
        }

        return text.ToString();
    }

    private static string Outcome(Plan joint, Plan sequential, Instance instance)
    {
        if (sequential.Cost is not { } cost)
        {
            return $"no plan. {Quote.Printable(sequential.Reason ?? "")}";
        }

        var verdict = IntegrationValue.Saving(cost, joint.Cost!.Value) switch
        {
            > 0 and var saving => $"Planning together saves {Print.Number(saving)}%.",
            0 => "Planning together saves nothing.",
            _ => $"That is better than what the joint search found in its time. --method {sequential.Method} gives such a plan.",
        };
        return $"{PlanSummary.Outcome(instance, cost, sequential)}. {verdict}";
    }
}
