using System.Globalization;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace Ipdsp.Experiments.Tests;

/// <summary>What a comparison makes of random costs. IPDSP_NOISE_TRIALS sets how often each size and noise is tried.</summary>
public sealed class NoiseTests(ITestOutputHelper output)
{
    private static readonly int Trials =
        int.Parse(Environment.GetEnvironmentVariable("IPDSP_NOISE_TRIALS") ?? "4", CultureInfo.InvariantCulture);

    /// <summary>Every number of repetitions with few pairs, and the corners with many.</summary>
    private static readonly (int Repetitions, int Pairs)[] Sizes =
    [
        .. Enumerable.Range(1, 30).Select(repetitions => (repetitions, 1 + (repetitions % 4))),
        .. from repetitions in (int[])[1, 2, 3] from pairs in (int[])[1, 2, 3, 5, 10, 26, 100] select (repetitions, pairs),
    ];

    public enum Shape
    {
        Normal,

        /// <summary>Mostly near the optimum, and now and then far above it.</summary>
        Skewed,

        /// <summary>Either of two local optima, so that runs often agree by chance.</summary>
        TwoOptima,

        /// <summary>From a tenth to twice as much, by instance.</summary>
        Uneven,
    }

    public static TheoryData<Shape, double> Noises
    {
        get
        {
            var noises = new TheoryData<Shape, double>();
            foreach (var shape in Enum.GetValues<Shape>())
            {
                Array.ForEach([0.005, 0.01, 0.03, 0.1], noise => noises.Add(shape, noise));
            }

            return noises;
        }
    }

    [Theory]
    [MemberData(nameof(Noises))]
    public void Pure_noise_raises_at_most_one_false_alarm_in_twenty(Shape shape, double noise)
    {
        var random = new Random(1);

        // Two single runs cannot tell noise of over 1% from a rise of 5%, and the rise must be found.
        var findings = Try(Sizes.Where(size => size != (1, 1) || noise <= 0.01), (size, sameSeeds) =>
            Compare(Draw(random, size, shape, noise), Draw(random, size, shape, noise, firstSeed: sameSeeds ? 1 : 101)));

        Assert.InRange(Share(findings, Finding.Regression), 0, 0.05);
        Assert.InRange(Share(findings, Finding.NoRegression), noise <= 0.01 ? 0.95 : 0.75, 1);
    }

    [Theory]
    [InlineData(1, 1, 0.01)]
    [InlineData(1, 2, 0.05)]
    [InlineData(1, 3, 0.04)]
    [InlineData(2, 1, 0.03)]
    [InlineData(2, 2, 0.04)]
    public void The_smallest_sizes_keep_to_that_at_the_noise_that_is_worst_for_each(int repetitions, int pairs, double noise)
    {
        var random = new Random(7);

        var findings = Try(Enumerable.Repeat((repetitions, pairs), 500), (size, sameSeeds) => Compare(
            Draw(random, size, Shape.Normal, noise), Draw(random, size, Shape.Normal, noise, sameSeeds ? 1 : 101)));

        Assert.InRange(Share(findings, Finding.Regression), 0, 0.05);
    }

    [Theory]
    [MemberData(nameof(Noises))]
    public void A_rise_of_five_percent_in_every_cost_is_always_found(Shape shape, double noise)
    {
        var random = new Random(2);

        var findings = Try(Sizes, (size, _) =>
        {
            var old = Draw(random, size, shape, noise);
            return Compare(old, Raised(old));
        });

        Assert.Equal(1, Share(findings, Finding.Regression));
    }

    [Theory]
    [MemberData(nameof(Noises))]
    public void The_same_rise_under_other_seeds_is_never_called_no_regression(Shape shape, double noise)
    {
        var random = new Random(3);

        var findings = Try(Sizes, (size, _) =>
        {
            var old = Draw(random, size, shape, noise);
            return Compare(old, [.. Raised(old).Select(row => row with { Seed = row.Seed + 100 })]);
        });

        Assert.Equal(0, Share(findings, Finding.NoRegression));
        Assert.All(findings.Where(size => size.Key.Pairs > 1), size => Assert.DoesNotContain(Finding.Undecided, size));
    }

    [Theory]
    [InlineData(0.003, 1)]
    [InlineData(0.01, 6)]
    [InlineData(0.02, 20)]
    [InlineData(0.05, 100)]
    public void The_rise_is_found_beneath_fresh_noise_given_enough_runs(double noise, int leastRuns)
    {
        var random = new Random(4);

        var findings = Try(Sizes.Where(size => size.Repetitions * size.Pairs >= leastRuns), (size, sameSeeds) => Compare(
            Draw(random, size, Shape.Normal, noise), Raised(Draw(random, size, Shape.Normal, noise, sameSeeds ? 1 : 101))));

        Assert.InRange(Share(findings, Finding.Regression), 0.999, 1);
    }

    [Theory]
    [InlineData(1, 30_000, false)]
    [InlineData(1, 30_000, true)]
    [InlineData(2, 30_000, false)]
    [InlineData(30, 1000, true)]
    [InlineData(30, 30_000, false)]
    public void The_largest_results_are_judged_alike(int repetitions, int pairs, bool hasRisen)
    {
        var random = new Random(5);
        var old = Draw(random, (repetitions, pairs), Shape.Normal, 0.1);
        var @new = Draw(random, (repetitions, pairs), Shape.Normal, 0.1);

        Assert.Equal(hasRisen ? Finding.Regression : Finding.NoRegression, Compare(old, hasRisen ? Raised(@new) : @new));
    }

    [Theory]
    [InlineData(1, 26)]
    [InlineData(2, 26)]
    [InlineData(2, 3000)]
    [InlineData(5, 3)]
    public void One_instance_that_got_much_worse_is_named(int repetitions, int pairs)
    {
        var random = new Random(6);
        var old = Draw(random, (repetitions, pairs), Shape.Normal, 0.01);
        RunRow[] @new =
        [
            .. Draw(random, (repetitions, pairs), Shape.Normal, 0.01)
                .Select(row => row.Instance.Name == "i0" ? row with { Cost = row.Cost * 1.3 } : row),
        ];

        Assert.Contains(Comparison.Of(old, @new).Changes, change => change is { IsWorse: true, Caveat: null, Instance: "i0" });
    }

    private static Finding Compare(RunRow[] old, RunRow[] @new) => Comparison.Of(old, @new).Judgement.Finding;

    private static RunRow[] Raised(RunRow[] rows) => Array.ConvertAll(rows, row => row with { Cost = row.Cost * 1.05 });

    /// <summary>The pairs are shared among three methods. The noise is the standard deviation of a cost's logarithm.</summary>
    private static RunRow[] Draw(Random random, (int Repetitions, int Pairs) size, Shape shape, double noise, int firstSeed = 1)
    {
        return
        [
            .. from pair in Enumerable.Range(0, size.Pairs)
               let instance = Sample.Instance($"i{pair}")
               let method = $"m{pair % 3}"
               from seed in Enumerable.Range(firstSeed, size.Repetitions)
               select new RunRow(instance, method, seed, 10, RunStatus.Feasible)
               {
                   Cost = (100 + pair) * Math.Exp(noise * Deviation(pair)),
               },
        ];

        double Deviation(int pair) => shape switch
        {
            Shape.Skewed => Exponential.Sample(random, 1),
            Shape.TwoOptima => 2 * random.Next(2),
            Shape.Uneven => Normal.Sample(random, 0, (pair % 4) switch { 0 => 1, 1 => 0.1, 2 => 2, _ => 0.3 }),
            _ => Normal.Sample(random, 0, 1),
        };
    }

    private static ILookup<(int Repetitions, int Pairs), Finding> Try(
        IEnumerable<(int Repetitions, int Pairs)> sizes, Func<(int Repetitions, int Pairs), bool, Finding> compare) => sizes
        .SelectMany(size => Enumerable.Range(0, Trials).Select(trial => (Size: size, Finding: compare(size, trial % 2 == 0))))
        .ToLookup(trial => trial.Size, trial => trial.Finding);

    private double Share(ILookup<(int Repetitions, int Pairs), Finding> findings, Finding sought)
    {
        double Of(IEnumerable<Finding> some) => some.Average(finding => finding == sought ? 1 : 0);
        var share = Of(findings.SelectMany(size => size));
        var sizes = findings.OrderBy(Of).Select(size => $"{size.Key} {Of(size):P1}");
        output.WriteLine($"{sought}: {share:P2}. Least: {sizes.First()}. Most: {string.Join(", ", sizes.Reverse().Take(4))}.");
        return share;
    }
}
