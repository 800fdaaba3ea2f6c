using Ipdsp.Experiments;

namespace Ipdsp.Reports;

/// <summary>Friedman's test with the methods' mean ranks, for each time limit that three or more share.</summary>
internal static class RankTables
{
    private const string Caption =
        "On each instance the methods are ranked by their share of runs without a plan, and then by their mean cost. 1 is the "
        + "best, and ties share their ranks. Friedman's test asks whether any method ranks apart; the pairwise tests say which.";

    public static IEnumerable<(double Limit, TextTable Table)> Of(ExperimentResults results) =>
        MethodRanks.All(results).Select(ranks => (ranks.TimeLimit, Of(results, ranks)));

    private static TextTable Of(ExperimentResults results, MethodRanks ranks)
    {
        var (test, best) = (ranks.Test, ranks.Test.MeanRanks.Min());
        return new(
            results.Titled($"Mean ranks at {results.Limit(ranks.TimeLimit)}{InstanceTables.ModelName(ranks.Model)}"),
            Caption,
            [new("Method", IsText: true), new("Mean rank")],
            [
                .. ranks.Methods.Zip(test.MeanRanks).OrderBy(method => method.Second).Select(IReadOnlyList<Cell> (method) =>
                    [method.First, new(Print.TwoDecimals(method.Second)) { IsBest = method.Second == best }]),
                ["Instances", Print.Number(test.Blocks)],
                [$"Chi-squared ({Print.Number(ranks.Methods.Count - 1)} df)", Print.TwoDecimals(test.ChiSquared)],
                ["p", Print.Probability(test.P)],
            ])
        {
            Key = ["ranks", FormattableString.Invariant($"{ranks.TimeLimit}"), .. new[] { ranks.Model }.OfType<string>()],
            Totals = 3,
        };
    }
}
