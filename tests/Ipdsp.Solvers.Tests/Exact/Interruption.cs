using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Exact;

internal static class Interruption
{
    /// <summary>The plans of a proof that is stopped after its first move, its second, its fourth and so on.</summary>
    public static IEnumerable<Plan> Plans(Instance instance, ExactSettings settings, SolveOptions options)
    {
        for (var (last, moves) = (1, 1); moves >= last / 2; last *= 2)
        {
            using var stop = new CancellationTokenSource();
            moves = 0;
            void Count(Move _)
            {
                if (++moves == last)
                {
                    stop.Cancel();
                }
            }

            yield return new ExactMethod(settings with { Observer = Count }).Solve(instance, options, stop.Token);
        }
    }
}
