namespace Ipdsp.Reports;

/// <summary>Whether the methods differ: Friedman's test on their ranks, and Wilcoxon's on each pair.</summary>
internal static class SignificanceTables
{
    /// <summary>Pairs grow with the square of the methods, and Holm's correction leaves so many tests no power.</summary>
    private const int MostMethods = 16;

    /// <summary>By time limit, the shortest first: the mean ranks, and then the pairwise tests.</summary>
    public static IReadOnlyList<IReadOnlyList<TextTable>> Of(ExperimentResults results)
    {
        var methods = results.Plan.Methods.Take(MostMethods).Select(method => method.Label).ToHashSet();
        var pairs = PairwiseTest.All([.. results.Rows.Where(row => methods.Contains(row.Method))], results.Best)
            .GroupBy(pair => pair.TimeLimit, (limit, tests) => (TimeLimit: limit, Table: Pairs(results, limit, tests)));
        return
        [
            .. MethodRanks.All(results).Select(ranks => (ranks.TimeLimit, Table: Ranks(results, ranks))).Concat(pairs)
                .OrderBy(test => test.TimeLimit).GroupBy(test => test.TimeLimit, test => test.Table, (_, all) => all.ToList()),
        ];
    }

    private static TextTable Ranks(ExperimentResults results, MethodRanks ranks) => new(
        results.Titled($"Mean ranks at {results.Limit(ranks.TimeLimit)}{ResultText.ModelName(ranks.Model)}"),
        "On each instance the methods are ranked by their share of runs without a plan, and then by their mean cost. 1 is the "
        + "best, and ties share their ranks. Friedman's test asks whether any method ranks apart; the pairwise tests say which.",
        [new("Method", IsText: true), new("Mean rank")],
        [
            .. ranks.Methods.Zip(ranks.Test.MeanRanks).OrderBy(method => method.Second).Select(Cell[] (method) =>
                [method.First, new(Print.TwoDecimals(method.Second), IsBest: method.Second == ranks.Test.MeanRanks.Min())]),
            ["Instances", Print.Number(ranks.Test.Blocks)],
            [$"Chi-squared ({Print.Number(ranks.Methods.Count - 1)} df)", Print.TwoDecimals(ranks.Test.ChiSquared)],
            ["p", Print.Probability(ranks.Test.P)],
        ])
    { Key = ["ranks", Invariant($"{ranks.TimeLimit}"), .. new[] { ranks.Model }.OfType<string>()], Totals = 3 };

    private static TextTable Pairs(ExperimentResults results, double limit, IEnumerable<PairwiseTest> pairs) => pairs.ToTable()
        .Text("A", pair => pair.First)
        .Text("B", pair => pair.Second).AsKeys()
        .Number("Pairs", pair => pair.Test.Pairs)
        .Number("A wins", pair => pair.Test.Negative)
        .Number("Ties", pair => pair.Test.Pairs - pair.Test.Negative - pair.Test.Positive)
        .Number("B wins", pair => pair.Test.Positive)
        .Number("Left out", pair => pair.LeftOut)
        .Number("V", pair => pair.Test.V)
        .Add("p", pair => Print.Probability(pair.Test.P))
        .Add("p (Holm)", pair => Print.Probability(pair.AdjustedP))
        .Text("Cheaper", pair => pair.Winner ?? Print.None)
        .Build(
            results.Titled($"Methods compared at {results.Limit(limit)}"),
            "Two-sided Wilcoxon signed-rank test on each instance's mean gap to the best plan, with Holm's correction over the "
            + "table. A pair is an instance on which every run of both methods has a plan; Left out counts the other "
            + "instances with a known plan. Cheaper names the method with the lower costs where the corrected p is below 0.05."
            + (results.Plan.Methods.Count > MostMethods ? $" Only the first {MostMethods} methods are tested." : ""),
            "compared", Invariant($"{limit}"));
}
