using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Exact;

public sealed class BasisInverseTests
{
    // Any number of pivots may be waiting when a row comes, or a copy is made.
    [Fact]
    public void It_stays_the_inverse_as_pivots_are_made_and_rows_are_added()
    {
        var (random, inverse, basis) = (new Random(1), new BasisInverse(), new List<List<double>>());
        double[] Draw(int length) => [.. Enumerable.Range(0, length).Select(_ => (double)Math.Max(0, random.Next(-3, 3)))];
        for (var size = 1; size <= 45; size++)
        {
            var added = Draw(size - 1);
            inverse.Grow(added);
            basis.Index().ToList().ForEach(column => column.Item.Add(added[column.Index]));
            basis.Add([.. new double[size - 1], -1]);
            var (solved, row) = (new double[size], new double[size]);
            for (var pivots = random.Next(40); pivots > 0; pivots--)
            {
                var entering = Draw(size);
                inverse.Solve(entering, solved);
                if (Enumerable.Range(0, size).MaxBy(at => Math.Abs(solved[at])) is var place && Math.Abs(solved[place]) > 0.5)
                {
                    inverse.ReadRow(place, row);
                    inverse.Replace(place, row, solved);
                    basis[place] = [.. entering];
                }
            }

            AssertInverts(inverse, basis);
            var copy = new BasisInverse();
            copy.CopyFrom(inverse);
            AssertInverts(copy, basis);
        }
    }

    private static void AssertInverts(BasisInverse inverse, List<List<double>> basis)
    {
        var (solved, row, sum) = (new double[basis.Count], new double[basis.Count], new double[basis.Count]);
        List<double> norms = [];
        for (var place = 0; place < basis.Count; place++)
        {
            inverse.Solve([.. basis[place]], solved);
            inverse.ReadRow(place, row);
            inverse.SolveTransposed(solved, sum);
            norms.Add(row.Sum(cell => cell * cell));

            Assert.All(solved, (cell, at) => Assert.Equal(at == place ? 1 : 0, cell, 1e-8));
            Assert.All(basis, (column, at) => Assert.Equal(at == place ? 1 : 0, column.Zip(row, (a, b) => a * b).Sum(), 1e-8));
            Assert.All(sum, (cell, at) => Assert.Equal(row[at], cell, 1e-7));
        }

        Assert.All(inverse.Norms(), (norm, place) => Assert.Equal(norms[place], norm, 1e-7));
    }
}
