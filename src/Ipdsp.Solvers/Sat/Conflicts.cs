using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Sat;

/// <summary>The pairs of customers that no feasible route holds together, and the vehicles that any plan needs.</summary>
internal sealed class Conflicts
{
    private readonly Problem problem;
    private readonly double[][] shortest;

    private Conflicts(Problem problem, double[][] shortest) => (this.problem, this.shortest) = (problem, shortest);

    /// <summary>Finds all shortest times by Floyd and Warshall's algorithm; null if the solve must stop first.</summary>
    public static Conflicts? Find(SolveContext context)
    {
        var problem = context.Problem;
        var nodes = Enumerable.Range(0, problem.Nodes);
        double[][] shortest = [.. nodes.Select(from => nodes.Select(to => problem.Time(from, to)).ToArray())];
        var needsDetours = problem.IsPerishable && !problem.Instance.TravelTimes.IsMetric;
        for (var via = 1; needsDetours && via < problem.Nodes && !context.ShouldStop; via++)
        {
            foreach (var row in shortest)
            {
                Shorten(row, row[via], shortest[via]);
            }
        }

        return context.ShouldStop ? null : new Conflicts(problem, shortest);
    }

    public bool Between(int one, int other) => !MayPrecede(one, other) && !MayPrecede(other, one);

    /// <summary>The customers, those with the least shelf life to spare first.</summary>
    public int[] HardestFirst() =>
        [.. Enumerable.Range(1, problem.Customers).OrderByDescending(node => shortest[0][node] + problem.Processing[node])];

    /// <summary>The size of a greedy clique: customers of whom each needs a vehicle to itself.</summary>
    public int CliqueSize()
    {
        var clique = new List<int>();
        foreach (var node in HardestFirst().Where(node => clique.TrueForAll(member => Between(member, node))))
        {
            clique.Add(node);
        }

        return clique.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Shorten(double[] row, double toVia, double[] fromVia)
    {
        var to = 0;
        for (; to + Vector<double>.Count <= row.Length; to += Vector<double>.Count)
        {
            Vector.MinNative(new Vector<double>(row, to), new Vector<double>(fromVia, to) + Vector.Create(toVia)).CopyTo(row, to);
        }

        for (; to < row.Length; to++)
        {
            row[to] = Math.Min(row[to], toVia + fromVia[to]);
        }
    }

    private bool MayPrecede(int earlier, int later) =>
        problem.MayHold(earlier, problem.Stop(earlier).Then(problem.Stop(later), shortest[earlier][later]));
}
