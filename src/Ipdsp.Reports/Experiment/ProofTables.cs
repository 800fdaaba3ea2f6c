namespace Ipdsp.Reports;

/// <summary>What our methods have proven, and apart from that, what outside solvers claim.</summary>
internal static class ProofTables
{
    public static IReadOnlyList<TextTable> Of(ExperimentResults results) =>
        [.. new[] { Proofs(results), Claims(results) }.Where(table => table.Rows.Count > 0)];

    private static TextTable Proofs(ExperimentResults results) => results.Outcomes.Where(row => row.IsFinished)
        .GroupBy(row => row.Method).Where(method => method.Any(row => row.LowerBound is not null))
        .SelectMany(method => results.Sets(method, row => row.Instance.Customers))
        .ToTable()
        .Text("Method", runs => runs.Method)
        .Number("Customers", runs => runs.Customers).AsKeys()
        .Number("Runs", runs => runs.Runs)
        .Number("Settled", runs => runs.Proofs)
        .TwoDecimals("Slowest (s)", runs => runs.Rows.Where(row => row.IsProof).Max(row => row.Seconds))
        .TwoDecimals("Mean", runs => runs.Rows.Average(CertifiedGap), "Certified gap (%)")
        .TwoDecimals("Largest", runs => runs.Rows.Max(CertifiedGap), "Certified gap (%)")
        .Build(
            results.Titled("Proofs"),
            "The methods that gave a bound, at their longest limit. Settled is optimal or infeasible. The certified gap is "
                + "cost / bound - 1 of one run, over those that have both.",
            "proofs");

    private static double? CertifiedGap(RunRow row) =>
        row.Status == RunStatus.Optimal ? 0 : row.LowerBound > 0 ? ((row.Cost / row.LowerBound) - 1) * 100 : null;

    private static TextTable Claims(ExperimentResults results) => results.Outcomes
        .Where(row => row is not { ClaimedStatus: null, ClaimedBound: null }).GroupBy(row => row.Method).ToTable()
        .Text("Method", runs => runs.Key)
        .Number("Optimal", runs => runs.Count(row => row.ClaimedStatus == RunStatus.Optimal))
        .Number("Infeasible", runs => runs.Count(row => row.ClaimedStatus == RunStatus.Infeasible))
        .Number("With a bound", runs => runs.Count(row => row.ClaimedBound is not null))
        .Number("Refuted", runs => runs.Count(results.IsRefuted))
        .Build(
            results.Titled("Claims of outside solvers"),
            "Ipdsp cannot check these, so no other table counts them. A claim is refuted if a known plan shows it to be false.",
            "claims");
}
