using Ipdsp.Experiments;

namespace Ipdsp.Reports;

/// <summary>Every table and plot of an experiment, made once for all the formats that show them.</summary>
internal sealed class Report(ExperimentResults results)
{
    public ExperimentResults Results { get; } = results;

    public TextTable Methods { get; } = OverviewTables.Methods(results);

    public TextTable Failures { get; } = OverviewTables.Failures(results);

    public IReadOnlyList<TextTable> Statuses { get; } = StatusTables.Of(results);

    public IReadOnlyList<TextTable> Gaps { get; } = GapTables.Of(results);

    public IReadOnlyList<TextTable> BestKnown { get; } = BestKnownTables.Of(results);

    public IReadOnlyList<TextTable> Proofs { get; } = ProofTables.Of(results);

    public IReadOnlyList<Plot> GapOverTime { get; } = GapPlot.Of(results);

    public IReadOnlyList<TextTable> Duels { get; } = DuelTables.Of(results);

    public IReadOnlyList<Plot> Spread { get; } = SpreadPlots.Of(results);

    public IReadOnlyList<Plot> Speed { get; } = SpeedPlots.Of(results);

    public IReadOnlyList<Plot> Convergence { get; } = ConvergencePlots.Of(results);

    public IReadOnlyList<TextTable> Tables => [Methods, .. Statuses, .. Gaps, .. BestKnown, .. Proofs, .. Duels];

    public IReadOnlyList<Plot> Plots => [.. GapOverTime, .. Spread, .. Speed, .. Convergence];
}
