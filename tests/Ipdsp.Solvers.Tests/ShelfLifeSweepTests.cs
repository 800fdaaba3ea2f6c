namespace Ipdsp.Solvers.Tests;

public sealed class ShelfLifeSweepTests
{
    [Theory]
    [InlineData("exact")]
    [InlineData("search")]
    public void Whatever_is_called_proven_agrees_with_brute_force(string method)
    {
        var options = new SolveOptions { Method = method, Iterations = 5, TimeLimit = TimeSpan.FromMinutes(1) };
        var proofs = 0;
        for (var seed = 0; seed < 30; seed++)
        {
            var instance = SmallInstances.Draw(seed, most: 5);
            var sweep = new ShelfLifeSweep(instance, options, (_, _) => { }, CancellationToken.None);
            if (sweep.SolveUnlimited().Cost is null)
            {
                continue;
            }

            var result = sweep.Run(count: 4, from: 0, to: null);
            foreach (var point in result.Points)
            {
                var (found, optimum) = (point.Cost ?? double.PositiveInfinity, Optimum(point.ShelfLife));
                Assert.InRange(found, optimum * (1 - 1e-6), point.Proven ? optimum * (1 + 1e-6) : double.PositiveInfinity);
            }

            var (least, saturation) = (result.LeastFeasible!.Value, result.Saturation!.Value);
            Assert.True(double.IsFinite(Optimum(least)));
            if (sweep.IsLeastProven() && least > 0.01)
            {
                Assert.Equal(double.PositiveInfinity, Optimum(least * 0.9999));
                proofs++;
            }

            if (sweep.IsSaturationProven() && saturation > 0.01)
            {
                Assert.Equal(Optimum(null), Optimum(saturation), 1e-6);
                Assert.True(Optimum(saturation * 0.9999) > Optimum(null) + 1e-9);
            }

            double Optimum(double? life) => BruteForce.Optimum(instance.WithShelfLife(life)) ?? double.PositiveInfinity;
        }

        Assert.InRange(proofs, 10, 30);
    }
}
