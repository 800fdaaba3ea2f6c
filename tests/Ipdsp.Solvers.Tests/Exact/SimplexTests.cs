using Ipdsp.Solvers.Exact;
using Glop = Google.OrTools.LinearSolver.Solver;

namespace Ipdsp.Solvers.Tests.Exact;

public sealed class SimplexTests
{
    // Set partitioning with a few packing rows, which is as degenerate as a master.
    [Fact]
    public void It_agrees_with_GLOP_as_rows_and_columns_are_added_and_a_trial_changes_nothing()
    {
        var raised = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var (random, tableau) = (new Random(seed), new Tableau());
            var simplex = new Simplex(tableau, () => false);
            using var glop = Glop.CreateSolver("GLOP");
            List<int> columns = [];
            void AddColumn(double cost, double most, int[] rows)
            {
                columns.Add(tableau.AddColumn(cost, most, [.. rows.Select(row => (row, 1.0))]));
                var variable = glop.MakeNumVar(0, most, "");
                glop.Objective().SetCoefficient(variable, cost);
                Array.ForEach(rows, row => glop.constraints()[row].SetCoefficient(variable, 1));
            }

            int AddRow(double lower, double upper, int[] members)
            {
                var constraint = glop.MakeConstraint(lower, upper);
                Array.ForEach(members, member => constraint.SetCoefficient(glop.variables()[member], 1));
                return tableau.AddRow(lower, upper, Ones(members));
            }

            List<(int, double)> Ones(int[] members) => [.. members.Select(member => (columns[member], 1.0))];

            var visits = random.Next(3, 60);
            for (var visit = 0; visit < visits; visit++)
            {
                AddColumn(100, double.PositiveInfinity, [AddRow(1, 1, [])]);
            }

            for (var round = 0; round < 6; round++)
            {
                for (var added = 0; added < visits; added++)
                {
                    int[] rows = [.. Enumerable.Range(0, tableau.Slacks.Length).Where(_ => random.Next(visits) < 4)];
                    AddColumn(random.Next(10, 30), random.Next(5) == 0 ? 0.5 : double.PositiveInfinity, rows);
                }

                int[] packed = [.. Enumerable.Range(visits, columns.Count - visits).Where(_ => random.Next(4) == 0)];
                var row = AddRow(double.NegativeInfinity, 1, packed);

                Assert.True(simplex.Solve(), $"seed {seed}");
                var halved = simplex.Try(double.NegativeInfinity, 0.5, Ones(packed), steps: 10_000);

                Assert.Equal(OptimumWithin(0.5), halved, 1e-3);
                Assert.Equal(OptimumWithin(1), tableau.Objective, 1e-6);
                raised += halved > tableau.Objective + 0.01 ? 1 : 0;

                double OptimumWithin(double upper)
                {
                    glop.constraints()[row].SetUb(upper);
                    Assert.Equal(Glop.ResultStatus.OPTIMAL, glop.Solve());
                    return glop.Objective().Value();
                }
            }
        }

        Assert.InRange(raised, 120, 240);
    }
}
