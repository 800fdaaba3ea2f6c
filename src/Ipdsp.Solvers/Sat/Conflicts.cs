namespace Ipdsp.Solvers.Sat;

/// <summary>The pairs of customers that no feasible route holds together, and the vehicles that any plan needs.</summary>
internal sealed class Conflicts(Problem problem, double[][] shortest)
{
    /// <summary>Null if the solve must stop first.</summary>
    public static Conflicts? Find(SolveContext context)
    {
        var shortest = ShortestPaths.AllTimes(context.Problem, () => context.ShouldStop);
        return context.ShouldStop ? null : new Conflicts(context.Problem, shortest);
    }

    public bool Between(int one, int other) => !MayPrecede(one, other) && !MayPrecede(other, one);

    /// <summary>The customers, those with the least shelf life to spare first.</summary>
    public int[] HardestFirst() =>
        [.. Enumerable.Range(1, problem.Customers)
            .OrderByDescending(node => Freshness.Age(problem.Processing[node], shortest[0][node]))];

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

    private bool MayPrecede(int earlier, int later) =>
        problem.MayHold(earlier, problem.Stop(earlier).Then(problem.Stop(later), shortest[earlier][later]));
}
