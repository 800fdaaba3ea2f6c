using Ipdsp.Experiments;

namespace Ipdsp.Reports;

/// <summary>Every table and plot of an experiment, made once for all the formats that show them.</summary>
internal sealed class Report(ExperimentResults results, IntegrationValue? integration)
{
    public ExperimentResults Results { get; } = results;

    public TextTable Methods { get; } = OverviewTables.Methods(results);

    public TextTable Failures { get; } = OverviewTables.Failures(results);

    public IReadOnlyList<TextTable> Statuses { get; } = StatusTables.Of(results);

    public IReadOnlyList<TextTable> Gaps { get; } = GapTables.Of(results);

    public IReadOnlyList<TextTable> BestKnown { get; } = BestKnownTables.Of(results);

    public IReadOnlyList<TextTable> Proofs { get; } = ProofTables.Of(results);

    public IReadOnlyList<Plot> GapOverTime { get; } = GapPlot.Of(results);

    public Section Integration { get; } = IntegrationSection.Of(results, integration);

    public Section Factors { get; } = FactorSection.Of(results);

    public IReadOnlyList<TextTable> Instances { get; } = InstanceTables.Of(results);

    public Section Targets { get; } = TargetSection.Of(results);

    /// <summary>By time limit, the shortest first: the mean ranks, and then the pairwise tests.</summary>
    public IReadOnlyList<IReadOnlyList<TextTable>> Tests { get; } =
    [
        .. RankTables.Of(results).Concat(DuelTables.Of(results)).OrderBy(test => test.Limit)
            .GroupBy(test => test.Limit, test => test.Table, (_, tables) => tables.ToList()),
    ];

    public IReadOnlyList<Plot> Spread { get; } = SpreadPlots.Of(results);

    public IReadOnlyList<Plot> Speed { get; } = SpeedPlots.Of(results);

    public IReadOnlyList<Plot> Convergence { get; } = ConvergencePlots.Of(results);

    public IReadOnlyList<TextTable> Tables =>
    [
        Methods, .. Integration.Tables, .. Statuses, .. Gaps, .. Factors.Tables, .. BestKnown, .. Proofs, .. Instances,
        .. Tests.SelectMany(tables => tables), .. Targets.Tables,
    ];

    public IReadOnlyList<Plot> Plots =>
        [.. Integration.Plots, .. Factors.Plots, .. GapOverTime, .. Spread, .. Speed, .. Targets.Plots, .. Convergence];
}
