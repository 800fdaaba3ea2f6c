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

    public IReadOnlyList<TextTable> Duels { get; } = DuelTables.Of(results);

    public IReadOnlyList<Plot> Spread { get; } = SpreadPlots.Of(results);

    public IReadOnlyList<Plot> Speed { get; } = SpeedPlots.Of(results);

    public IReadOnlyList<Plot> Convergence { get; } = ConvergencePlots.Of(results);

    public IReadOnlyList<TextTable> Tables => [Methods, .. Statuses, .. Gaps, .. Duels];

    public IReadOnlyList<Plot> Plots => [.. Spread, .. Speed, .. Convergence];
}
