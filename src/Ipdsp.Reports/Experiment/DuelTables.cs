using Ipdsp.Experiments;

namespace Ipdsp.Reports;

/// <summary>The Wilcoxon tests between methods, one table for each time limit.</summary>
internal static class DuelTables
{
    /// <summary>Pairs grow with the square of the methods, and Holm's correction leaves so many tests no power.</summary>
    private const int MostMethods = 16;

    public static IReadOnlyList<(double Limit, TextTable Table)> Of(ExperimentResults results)
    {
        var methods = results.Plan.Methods.Take(MostMethods).Select(method => method.Label).ToHashSet();
        var caption = "Two-sided Wilcoxon signed-rank test on each instance's mean gap to the best plan, with Holm's correction "
            + "over the table. A pair is an instance on which every run of both methods has a plan; Left out counts the other "
            + "instances with a known plan. Cheaper names the method with the lower costs where the corrected p is below 0.05."
            + (results.Plan.Methods.Count > MostMethods ? $" Only the first {MostMethods} methods are tested." : "");
        return
        [
            .. MethodDuel.All([.. results.Rows.Where(row => methods.Contains(row.Method))], results.Best)
                .GroupBy(duel => duel.TimeLimit)
                .Select(duels => (duels.Key, new TextTable(
                    results.Titled($"Methods compared at {results.Limit(duels.Key)}"),
                    caption,
                    [
                        new("A", IsText: true), new("B", IsText: true), new("Pairs"), new("A wins"), new("Ties"), new("B wins"),
                        new("Left out"), new("V"), new("p"), new("p (Holm)"), new("Cheaper", IsText: true),
                    ],
                    [.. duels.Select(Row)])
                { Key = ["compared", FormattableString.Invariant($"{duels.Key}")], KeyColumns = 2 })),
        ];
    }

    private static IReadOnlyList<Cell> Row(MethodDuel duel)
    {
        var test = duel.Test;
        double[] counts =
            [test.Pairs, test.Negative, test.Pairs - test.Negative - test.Positive, test.Positive, duel.LeftOut, test.V];
        return
        [
            duel.First, duel.Second, .. counts.Select(count => Print.Number(count)),
            Print.Probability(test.P), Print.Probability(duel.AdjustedP), duel.Winner ?? Print.None,
        ];
    }
}
