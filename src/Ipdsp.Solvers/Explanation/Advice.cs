namespace Ipdsp.Solvers;

/// <summary>Each single change that gives an instance of the paper's model a plan, as far as the time left can tell.</summary>
internal sealed class Advice(SolveContext context)
{
    private const double MostSecondsPerRemedy = 10;

    private readonly Instance instance = context.Problem.Instance;
    private readonly Notation notation = Notation.Of(context.Problem.Instance);

    /// <summary>The reason, and then a line for each change.</summary>
    public string After(string reason)
    {
        string?[] lines = [reason, .. OfFleet(), OfShelfLife(), OfCapacity()];
        return string.Join('\n', lines.OfType<string>());
    }

    private static string Up(double value) => Figure.Of(Figure.Up(value));

    private static string Down(double value) => Figure.Of(0 - Figure.Up(-value));

    // What would do is rounded up, and what would not is rounded down.
    private static string? Describe(
        string limit, double now, Threshold? threshold, Func<double, string> up, Func<double, string> down) => threshold switch
        {
            null => $"No {limit} would do by itself.",
            { Enough: { } enough, IsExact: true } =>
                $"The least {limit} that would do is {up(enough)} ({up(enough - now)} more).",
            { Enough: { } enough } when threshold.AtLeast > now =>
                $"A {limit} of {up(enough)} would do, and none below {down(threshold.AtLeast)} can.",
            { Enough: { } enough } => $"A {limit} of {up(enough)} would do.",
            _ => threshold.AtLeast > now ? $"No {limit} below {down(threshold.AtLeast)} can do." : null,
        };

    private TimeSpan Share(int parts) => TimeSpan.FromSeconds(Math.Min(MostSecondsPerRemedy, context.SecondsLeft / parts));

    private IEnumerable<string?> OfFleet()
    {
        if (instance.VehicleTypes[0].Count is not { } count || context.ShouldStop)
        {
            yield break;
        }

        var fleet = Remedies.LeastFleet(instance, Share(4), context.Stop);
        yield return Describe("fleet", count, fleet, Up, Down);
        if (fleet?.Plan is { } plan && Remedies.TripsInPlaceOf(plan, instance, Share(3), context.Stop) is var (trips, cost))
        {
            yield return $"Going out again would do: with --trips {trips} there is a plan that costs {notation.Cost(cost)}.";
        }
    }

    // The user's shelf life includes the margin.
    private string? OfShelfLife()
    {
        if (instance.ShelfLife is not { } life || context.ShouldStop)
        {
            return null;
        }

        var (least, margin) = (Remedies.LeastShelfLife(instance, Share(2), context.Stop), instance.MarginTaken);
        least = least is null ? null : least with { AtLeast = least.AtLeast + margin, Enough = least.Enough + margin };
        return Describe("shelf life", life + margin, least, notation.DurationAtLeast, notation.DurationAtMost);
    }

    private string? OfCapacity() => context.ShouldStop ? null
        : Describe(
            "capacity", instance.VehicleTypes[0].Capacity[0], Remedies.LeastCapacity(instance, Share(1), context.Stop), Up, Down);
}
